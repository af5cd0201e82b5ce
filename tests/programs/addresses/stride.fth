\ The distance between two variables is the stride that reaches the rest of their row.
: FIRST-ROW ;  VARIABLE A  VARIABLE B  VARIABLE C  VARIABLE D
: NTH ( i -- addr )  C B - * A + ;
: SECOND-ROW ;  VARIABLE E  VARIABLE F  VARIABLE G
F E - CONSTANT STRIDE
: MAIN
   4 0 DO  I 1+ I NTH !  LOOP  A @ . B @ . C @ . D @ .
   1 E !  20 F !  300 G !  0  3 0 DO  E I STRIDE * + @ +  LOOP . CR ;
