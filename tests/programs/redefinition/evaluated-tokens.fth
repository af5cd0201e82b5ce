\ A token that the program holds vectors a word in the middle of a busy loop, which has inlined it.
: STEP ( n -- n' )  1+ ;
: LEAP ( n -- n' )  100 + ;
: KEEP ( n -- n ) ;
: SLY ( n -- n )  S" ASSIGN STEP TO-DO LEAP" EVALUATE ;
CREATE TABLE  ' KEEP , ' KEEP , ' SLY , ' KEEP ,
: APPLY ( n i -- n' )  3 AND CELLS TABLE + @ EXECUTE ;
: INNER ( n -- n' )  4 0 DO  I APPLY  LOOP ;
: OUTER ( n -- n' )  3 0 DO  STEP DUP . INNER STEP DUP .  LOOP ;
: MAIN  0 OUTER . CR ;
