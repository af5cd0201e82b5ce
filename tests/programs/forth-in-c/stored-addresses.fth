\ A word is kept if its parameter field address is all that the program has.
: TRIPLE  3 * ;
CREATE ACTIONS  ' TRIPLE ,  ' NEGATE ,
: MAIN  5  2 0 DO  ACTIONS I BYTES/CELL * + @ CFA EXECUTE  LOOP . CR ;
