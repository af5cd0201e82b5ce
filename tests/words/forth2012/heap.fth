\ ALLOCATE, FREE and RESIZE.

: NEW ( u -- addr ) ALLOCATE THROW ;
T{ 10 ALLOCATE SWAP DUP 3 AND SWAP FREE -> 0 0 0 }T
T{ 0 NEW FREE  0 FREE -> 0 0 }T
T{ -1 ALLOCATE NIP  $7FFFFFF0 ALLOCATE NIP -> -59 -59 }T
T{ 8 NEW DUP FREE SWAP FREE -> 0 -60 }T
T{ 40 NEW DUP 40 ERASE DUP 8 + FREE SWAP FREE  12 FREE  -4 FREE -> -60 0 -60 -60 }T
T{ 8 NEW DUP -1 RESIZE -ROT OVER = SWAP FREE -> -61 -1 0 }T
T{ 0 8 RESIZE SWAP FREE -> 0 0 }T
T{ S" text" SAVE-MEM DROP 9000 RESIZE THROW DUP 4 TYPE 2 RESIZE THROW DUP 2 TYPE FREE -> ." textte" 0 }T

\ Freed neighbours are joined, so pieces can be had again as a whole.
: PIECES ( -- flag ) 60000 NEW DUP FREE THROW  20000 NEW 20000 NEW 10000 NEW
   ROT FREE THROW FREE THROW FREE THROW  60000 NEW DUP FREE THROW = ;
T{ PIECES -> -1 }T

\ What the source allocates is in the finished program, and disturbs no table or definition.
: SEVEN 7 ;
CREATE TABLE  S" first" SAVE-MEM , ,  S" second" SAVE-MEM , ,
: INSIDE 1 [ 4 NEW ' SEVEN OVER ! ] LITERAL @ EXECUTE 2 ;
100000 BUFFER: LARGE
T{ TABLE 2@ TYPE  TABLE 8 + 2@ TYPE  INSIDE -> ." firstsecond" 1 7 2 }T
T{ TABLE 2@ DROP FREE  TABLE 8 + 2@ DROP 5000 RESIZE SWAP 6 TYPE -> ." second" 0 0 }T

\ Blocks that come, change and go at random keep their contents.
VARIABLE SEED
: RANDOM ( n -- u ) SEED @ 1664525 * 1013904223 + DUP SEED ! UM* NIP ;
CREATE SLOTS 64 8 * ALLOT  SLOTS 64 8 * ERASE
: SLOT ( n -- addr ) 8 * SLOTS + ;
: SPOILT? ( n c-addr u -- flag ) ROT SKIP NIP ;
: CHANGE ( n -- spoilt ) >R
   R@ 64 + R@ SLOT 2@ SPOILT?  1 11 RANDOM LSHIFT RANDOM
   2 RANDOM IF  R@ SLOT 2@ DROP FREE THROW  DUP NEW SWAP
   ELSE  R@ SLOT 2@ >R OVER RESIZE THROW  2DUP SWAP R> MIN R@ 64 + -ROT SPOILT? >R SWAP ROT R> OR -ROT  THEN
   2DUP R@ 64 + FILL  R> SLOT 2! ;
: CHURN ( -- spoilt ) 0  1500 0 DO 64 RANDOM CHANGE OR LOOP ;
T{ CHURN -> 0 }T
