\ The interactive system.
: STOP  1 ABORT" Stopped" ;
4 CREATE-PROG
