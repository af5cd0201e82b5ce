\ A position-independent dispatch table: each cell holds the distance from itself to a token.
VARIABLE ACC
: INC 1 ACC +! ;  : DOUBLE ACC @ ACC +! ;  : SHOW ACC ? ;
: REL, ( addr -- )  HERE - , ;
: REL@ ( addr -- addr' )  DUP @ + ;
CREATE SCRIPT  ' INC REL, ' DOUBLE REL, ' SHOW REL, ' DOUBLE REL, ' INC REL, ' SHOW REL,
: MAIN  0 ACC !  3 0 DO  5 ACC +!  SCRIPT 6 CELLS BOUNDS DO I REL@ EXECUTE 1 CELLS +LOOP  LOOP  ACC ? CR ;
