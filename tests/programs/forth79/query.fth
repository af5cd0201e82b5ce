( A line can be read and taken apart, and a program ends at QUIT. )
: MAIN  QUERY  BL WORD NUMBER D.  CR  QUIT ." never" ;
' MAIN 5 CREATE-PROG
