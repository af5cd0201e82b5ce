\ The console is the terminal window.
: MAIN ( -- )  QUIET ." hidden" CR VERBOSE  ." Key? " KEY EMIT SPACE OUT @ . CR  100000 100000 M* D. ;
$" Terminal" $" Console" ' MAIN 0 2 CREATE-PROG
