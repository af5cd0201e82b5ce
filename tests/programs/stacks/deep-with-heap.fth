\ Deep recursion leaves the heap and the dictionary their room.
80 CONSTANT W  0 VALUE SEEN  VARIABLE N
CREATE DIRS 1 , -1 , W , W NEGATE ,
: VISIT ( pos -- )  1 OVER SEEN + C!  1 N +!
   4 0 DO  DUP DIRS I CELLS + @ +
      DUP W W * U< IF  DUP SEEN + C@ IF DROP ELSE RECURSE THEN  ELSE  DROP  THEN
   LOOP DROP ;
: MAIN  HERE TO SEEN  W W * ALLOT  SEEN W W * ERASE  0 VISIT N ?  400000 ALLOCATE . DROP CR ;
