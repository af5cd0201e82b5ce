\ test: status 1
: MAIN  1 2 ABORT ." never" ;
FIND MAIN 5 CREATE-PROG
