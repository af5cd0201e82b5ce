\ test: status 1
: MAIN  OSCLI" Error 7 Out of cheese" ." never" ;
