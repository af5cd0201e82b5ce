\ A word is kept if its parameter field address is all that the program has.
: TRIPLE  3 * ;
CREATE ACTIONS  ' TRIPLE ,  ' S->D ,  ' DNEGATE ,  ' D. ,
: MAIN  5  4 0 DO  ACTIONS I BYTES/CELL * + @ CFA EXECUTE  LOOP CR ;
