\ test: status 7
: FINAL  RP! 7 RETURN-CODE ! ." done" CR BYE ;
: MAIN  FINAL ." never" ;
