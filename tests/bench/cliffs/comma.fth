\ The dictionary used as a scratch stack while the program runs: , HERE and a negative ALLOT.
: note ( n -- )  dup ,  3 * , ;
: tally ( sum start -- sum' )  here swap ?do  i @ +  1 cells +loop ;
: round ( sum n -- sum' )  here >r  40 0 do  dup i + note  loop drop  r@ tally  r> here - allot ;
: main ( -- )  0  key [char] 0 - 400 * 0 do  i round  loop  u. cr ;
