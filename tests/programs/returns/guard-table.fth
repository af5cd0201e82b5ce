\ Guards from a table, run by EXECUTE, each of which may leave the word that ran it.
: ?ODD ( n -- n )  DUP 1 AND IF R> DROP THEN ;
: ?BIG ( n -- n )  DUP 5 > IF R> DROP THEN ;
: PASS ( n -- n ) ;
CREATE GUARDS  ' ?ODD , ' ?BIG , ' PASS ,
: FILTER ( n i -- n' )  CELLS GUARDS + @ EXECUTE  100 + ;
: MAIN  3 0 DO  9 3 DO I J FILTER . LOOP  LOOP CR ;
