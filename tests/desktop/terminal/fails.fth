\ test: dialect armforth
0 VARIABLE NOTHING
: MAIN ( -- )  ." Before" 1 NOTHING @ / . ;
$" Sums" $" Divider" ' MAIN 0 2 CREATE-PROG
