\ test: dialect armforth
: MAIN ( -- )  ." Hello" ;
$" Mute" ' MAIN 3 CREATE-PROG
