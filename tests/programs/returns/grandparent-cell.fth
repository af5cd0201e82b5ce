\ A word two calls down reads and changes a cell that was put on the return stack.
: BUDGET ( -- addr )  RP@ 2 CELLS + ;
: SPEND ( n -- )  NEGATE BUDGET +! ;
: LEFT ( -- n )  BUDGET @ ;
: SHOP ( n -- n' )  >R  30 SPEND  LEFT .  12 SPEND  R> ;
: MAIN  100 SHOP .  3 0 DO I 50 * SHOP . LOOP CR ;
