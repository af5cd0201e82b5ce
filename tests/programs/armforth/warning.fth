\ test: status 1
: MAIN  -1 WARNING !  5 ERROR ." never" ;
