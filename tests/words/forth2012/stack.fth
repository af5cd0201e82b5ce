\ The two stacks.

T{ 1 DUP -> 1 1 }T
T{ 0 ?DUP 7 ?DUP -> 0 7 7 }T
T{ 1 2 DROP -> 1 }T
T{ 1 2 SWAP -> 2 1 }T
T{ 1 2 OVER -> 1 2 1 }T
T{ 1 2 3 ROT -> 2 3 1 }T
T{ 1 2 3 -ROT -> 3 1 2 }T
T{ 1 2 NIP -> 2 }T
T{ 1 2 TUCK -> 2 1 2 }T
T{ 5 6 7 0 PICK 3 PICK -> 5 6 7 7 5 }T
T{ 5 6 7 8 3 ROLL 0 ROLL -> 6 7 8 5 }T
T{ DEPTH DEPTH 9 DEPTH -> 0 1 9 3 }T
T{ 1 2 2DUP -> 1 2 1 2 }T
T{ 1 2 3 2DROP -> 1 }T
T{ 1 2 3 4 2SWAP -> 3 4 1 2 }T
T{ 1 2 3 4 2OVER -> 1 2 3 4 1 2 }T
T{ 1 2 3 4 5 6 2ROT -> 3 4 5 6 1 2 }T
T{ 1 2 3 4 2NIP -> 3 4 }T
T{ 1 2 3 4 2TUCK -> 3 4 1 2 3 4 }T
T{ 1 2 3 3DUP -> 1 2 3 1 2 3 }T
T{ 1 2 3 4 3DROP -> 1 }T
T{ 1 2 10 UNDER+ -> 11 2 }T
T{ 1 NOOP -> 1 }T
T{ 1 2 3 CLEARSTACK 4 -> 4 }T
T{ 8 9 SP@ CELL+ @ -> 8 9 8 }T
T{ 7 SP@ 8 SWAP 9 SWAP SP! -> 7 }T
T{ 1 2 SP@ SP0 @ - -> 1 2 -8 }T

: SINGLES ( a -- a 5 a ) >R R@ 5 R> ;
T{ 3 SINGLES -> 3 5 3 }T
: PAIRS ( a b -- a b b a ) 2>R 2R@ R> R> ;
T{ 1 2 PAIRS -> 1 2 2 1 }T
: PAIR-BACK ( a b -- 0 a b ) >R >R 0 2R> SWAP ;
T{ 1 2 PAIR-BACK -> 0 1 2 }T
: DROPS ( a b c d -- d ) >R >R >R >R RDROP 2RDROP R> ;
T{ 1 2 3 4 DROPS -> 4 }T
: UNWIND ( -- n flag ) 6 >R RP@ 7 >R 8 >R RP! R>  RP@ RP0 @ U< ;
T{ UNWIND -> 6 TRUE }T
: ASIDE ( ... n -- 0 ... n ) N>R 0 NR> ;
T{ 1 2 3 2 ASIDE -> 1 0 2 3 2 }T
T{ 0 ASIDE -> 0 0 }T
