\ test: dialect armforth
\ Cells that are read and written through pointers into the two stacks.
: SECOND! ( a b x -- x b )  SP@ 8 + ! ;
: TOP-ADDRESS ( x -- x addr )  SP@ ;
: DOUBLE ( addr -- )  DUP @ 2* SWAP ! ;
: DOUBLED ( x -- 2x )  TOP-ADDRESS DOUBLE ;
: PARKED ( x -- 2x )  >R  RP@ DOUBLE  R> ;
: ITEMS ( -- n )  SP@ S0 @ SWAP - 4/ ;

: MAIN
   KEY 48 - >R
   1 2 R@ SECOND! . .
   R@ DOUBLED .  R@ PARKED .
   7 8 R> ITEMS .  SP!  DEPTH . CR ;
