\ Inside a definition, BASIC lasts until the end of it.
CREATE BYTES 4 ALLOT
: SLOPE ( -- )  BASIC 27 MODE  0 0 MOVE  100 100 DRAW ;
: COPY ( -- )  S" abcd" BYTES SWAP MOVE ;

T{ SLOPE COPY  50 50 POINT@  BYTES 4 TYPE -> 7 ." abcd" }T
