\ test: status 1
: MAIN  ." before" CR  KEY 0 / . ." never" ;
