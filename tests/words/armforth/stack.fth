\ The data stack and the return stack.
T{ 1 DUP -> 1 1 }T
T{ 1 2 DROP -> 1 }T
T{ 1 2 SWAP -> 2 1 }T
T{ 1 2 OVER -> 1 2 1 }T
T{ 1 2 3 ROT -> 2 3 1 }T
T{ 1 2 3 -ROT -> 3 1 2 }T
T{ 1 2 NIP  3 TUCK -> 3 2 3 }T
T{ 0 -DUP  7 -DUP  8 ?DUP -> 0 7 7 8 8 }T
T{ 1 2 2DUP -> 1 2 1 2 }T
T{ 1 2 3 2DROP -> 1 }T
T{ 1 2 3 4 2SWAP -> 3 4 1 2 }T
T{ 1 2 3 4 2OVER -> 1 2 3 4 1 2 }T
T{ 1 2 3 4 3 NDROP  0 NDROP NOOP -> 1 }T
T{ 7 8 9 1 PICK  4 PICK -> 7 8 9 9 7 }T
T{ 7 8 9 3 ROLL -> 8 9 7 }T
T{ 7 8 9 2 ROLL  1 ROLL -> 7 9 8 }T
T{ 10 20 30 99 2 INSERT -> 10 20 99 30 }T
T{ 10 20 99 1 INSERT -> 10 20 99 }T
T{ 10 20 99 3 INSERT -> 99 10 20 }T
T{ 23 65 78 12  4 3 2 1  4 SHUFFLE -> 12 78 65 23 }T
T{ 10 20 30  1 1 2  3 SHUFFLE -> 20 30 30 }T
T{ 23 65 78 12  &4321 4 QSHUFFLE -> 12 78 65 23 }T
T{ 1 2 3 4 5 6 7 8  &87654321 8 QSHUFFLE -> 8 7 6 5 4 3 2 1 }T
T{ DEPTH  5 5 DEPTH -> 0 5 5 3 }T
T{ 9 1 ?PARAMS -> 9 1 }T
T{ 9 2 ?PARAMS -> 9 0 }T
T{ 1 2 SP@ @ -> 1 2 2 }T
T{ 1 2 3 SP! -> }T
T{ SP@ S0 @ = -> 1 }T
T{ 1 -2 .S -> ." <2> 1 -2 " 1 -2 }T

: THERE-AND-BACK  >R R@ R> ;
T{ 5 THERE-AND-BACK -> 5 5 }T
: COPIED  >R> R> ;
T{ 6 COPIED -> 6 6 }T
: MASKED  >R R R> DROP ;
T{ -1 MASKED -> &3FFFFFF }T
: IN-ORDER  3 N>R R> R> R> ;
T{ 1 2 3 IN-ORDER -> 3 2 1 }T
: REVERSED  3 R<N R> R> R> ;
T{ 1 2 3 REVERSED -> 1 2 3 }T
: PEEKED  >R RP@ @ R> DROP ;
T{ 8 PEEKED -> 8 }T
T{ RP@ R0 @ U< -> 1 }T
