\ The stack, flags, loop indices and defining words.
T{ 1 2 SWAP  3 DUP  4 5 2DUP *STACK -> 2 1 3 3 4 5 4 5 }T
T{ 1 2 3 4 2SWAP -> 3 4 1 2 }T
T{ 1 2 3 LROT  1 2 3 RROT  1 2 3 ROT -> 3 1 2 2 3 1 2 3 1 }T
T{ SP@ S0 @ = -> -1 }T
T{ TRUE FALSE -> -1 0 }T
T{ 1 1 =  1 2 <>  1 2 <  2 1 >  1 1 <=  1 1 >=  1 -1 U< -> -1 -1 -1 -1 -1 -1 -1 }T
T{ 0 0=  -1 0<  1 0>  0 NOT  1 2 =  1E0 2E0 F< -> -1 -1 -1 -1 0 -1 }T
T{ 0 ?PARAMS  55 10 DIGIT  " DUP" -IFIND NIP NIP  " DUP" LATEST (FIND) NIP NIP -> -1 7 -1 -1 -1 }T
I{ -FIND DUP NIP NIP -> -1 }I
T{ BASE @  TIME TIME <= -> 10 -1 }T
T{ " Title" DUP LEN SWAP .STR -> ." Title" 5 }T
: INDICES  2 1 DO 4 3 DO 7 5 DO K> J> I> LOOP LOOP LOOP ;
T{ INDICES -> 1 3 5 1 3 6 }T
32 CONSTANT gap  32 VARIABLE room  321 CCONSTANT letter  66 CVARIABLE initial
T{ gap room @ letter initial C@ initial @ -> 32 32 65 66 66 }T
T{ 67 initial C!  initial C@ -> 67 }T
15 ARRAY cells  15 CARRAY bytes
T{ 14 cells 0 cells -  14 bytes 0 bytes - -> 56 14 }T
T{ 1000 14 cells !  200 14 bytes C!  14 cells @  14 bytes C@  0 bytes C@ -> 1000 200 0 }T
T{ 6 ' DUP EXECUTE -> 6 6 }T
ASSEMBLER CODE NOTHING END-CODE FORTH
T{ 5 NOTHING -> 5 }T
