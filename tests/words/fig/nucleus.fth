\ The stacks, arithmetic, memory and numbers. nucleus.in is typed.
7 VARIABLE V   CREATE B 16 ALLOT
: OPAQUE  V @ + V @ -  0 V +! ;
T{ 32767 OPAQUE 1+  -32768 1-  32767 2+  300 OPAQUE 300 *  1 2 - 3 + -> -32768 32767 -32767 24464 2 }T
T{ 5 MINUS  -5 ABS  5 -1 +-  -5 -1 +-  5 1 +-  1 2 MIN  1 2 MAX -> -5 5 -5 5 5 1 2 }T
T{ -13 OPAQUE 4 /MOD  -13 4 /  13 -4 MOD -> -1 -3 -3 1 }T
T{ 300 300 OPAQUE U*  -1 OPAQUE 16 U/ -> 24464 15 4095 }T
T{ 1 2 <  1 2 >  2 2 =  1 -1 U<  -1 0<  0 0=  12 10 AND  12 10 OR  12 10 XOR -> 1 0 1 1 1 1 8 14 6 }T
T{ 1 2 SWAP OVER ROT DUP DROP  0 -DUP 4 -DUP NOP DEPTH -> 1 2 2 0 4 4 6 }T
T{ 11 21 SP@ @ -> 11 21 21 }T
T{ 1 2 SP! SP@ TOS = -> 1 }T
: THERE-AND-BACK  >R R R> ;
T{ -5 THERE-AND-BACK -> -5 -5 }T
T{ V @  -2 V !  V ?  V C@  V 15 TOGGLE V @  65 V C! V @ -> ." -2 " 7 254 -15 -191 }T
T{ B 8 46 FILL  B 1+ 2 BLANKS  B B 4 + 2 CMOVE  B 8 TYPE  B 2 ERASE B @ -> ." .  .. .." 0 }T
T{ B 8 ERASE  65 B C!  BL B 1+ C!  B 8 -TRAILING SWAP DROP -> 1 }T
T{ HERE 1 , 2 C, 3 ALLOT HERE SWAP -  HERE DP @ =  HERE PAD U<  PAD LM U< -> 6 1 1 1 }T
T{ 9 RSA ! RSA @  4 FLD ! FLD @  2 +ORIGIN 0 +ORIGIN -  WIDTH @ -> 9 4 2 31 }T
T{ -1 .  42 4 .R  255 HEX . BASE @ DECIMAL  65 EMIT SPACE 2 SPACES CR -> ." -1   42FF A   " CR 16 }T
T{ -1234 DUP ABS <# # # 46 HOLD HLD @ C@ EMIT #S SIGN #> TYPE  -1 <# #S #> TYPE -> ." .-12.3465535" }T
T{ 55 10 DIGIT  65 10 DIGIT -> 7 1 0 }T
: SPELT  BL WORD HERE NUMBER DPL @ ;
I{ SPELT -12  SPELT 1.25  3.5 -> -12 -1 125 2 35 }I
: DIGITS  BL WORD 1 HERE (NUMBER) C@ ;
I{ DIGITS 23X -> 123 88 }I
: QUOTED  34 WORD HERE COUNT 2+ TYPE ;
I{ QUOTED a b" SOURCE @ ?LOADING -> ." a b  " 1 }I
: SKIP  2 IN +! ;
I{ 1 SKIP 2 3 -> 1 3 }I
T{ KEY  B 3 EXPECT  B 3 TYPE  B 3 + C@ -> ." a c" 7 EMIT ."  a c" 120 0 }T
T{ B BL ENCLOSE -> B 0 1 2 }T
T{ 5 MESSAGE  0 5 ?ERROR  0 ?DERROR  2 2 ?PAIRS ?STACK ?EXEC  !CSP ?CSP  SP@ CSP @ = -> ." message 5 " 1 }T
