\ A table that is worked out as the program is built, so that the program only has to print it.

200 CONSTANT LIMIT-OF-TABLE

: PRIME? ( n -- flag )
   2 BEGIN  2DUP DUP * >= WHILE
      2DUP MOD 0= IF  2DROP FALSE EXIT  THEN  1+
   REPEAT  2DROP TRUE ;

: PRIMES: ( limit "name" -- )
   <BUILDS  HERE 0 ,  SWAP 2 DO  I PRIME? IF  I ,  1 OVER +!  THEN  LOOP  DROP
   DOES> ( -- first count )  DUP 4 + SWAP @ ;

LIMIT-OF-TABLE PRIMES: SMALL-PRIMES

: .TABLE ( first count -- )
   0 DO  DUP I 4* + @ 5 .R  I 10 MOD 9 = IF CR THEN  LOOP  DROP CR ;

: MAIN ( -- )
   ." The primes below " LIMIT-OF-TABLE . CR  SMALL-PRIMES .TABLE ;

' MAIN 5 CREATE-PROG
