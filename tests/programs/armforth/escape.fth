\ test: status 1
: MAIN  KEY . KEY . ." never" ;
