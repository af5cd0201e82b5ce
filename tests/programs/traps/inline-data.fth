\ test: dialect armforth
\ Data and jumps that the program lays in its own definitions.
: OPERAND ( -- x )  R> DUP 4 + >R  &3FFFFFC AND @ ;
: SKIP-NEXT ( -- )  R> 4 + >R ;
: UNLESS  COMPILE 0= COMPILE 0BRANCH  HERE 0 , ; IMMEDIATE
: DONE  HERE OVER - SWAP ! ; IMMEDIATE
: SUM  OPERAND [ 40 , ]  OPERAND [ 2 , ]  + ;
: SKIPPING  1 SKIP-NEXT NEGATE ;
: ZERO? ( n -- )  UNLESS  ." zero "  DONE ;
: BUMP ( -- )  R> R> 1+ >R >R ;

: MAIN
   SUM .  SKIPPING .
   KEY 48 - 2* 0 DO  I .  I ZERO?  BUMP  LOOP CR ;
