: A ." a" ;  : B ." b" ;  : C ." c" ;
CREATE LOW  ' A , ' B , ' A , ' B , ' A , ' B , ' A , ' B ,
CREATE HIGH ' C , ' B , ' C ,
: OP ( n -- ) DUP 8 < IF CELLS LOW + @ EXECUTE ELSE 8 - CELLS HIGH + @ EXECUTE THEN ;
: MAIN 11 0 DO I OP LOOP CR ;
