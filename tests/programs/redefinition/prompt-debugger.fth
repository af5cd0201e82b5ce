\ The debugger steps a built-in word, and stops in it when other built-in words call it.
\ test: mode 4
3 CONSTANT RATE  5 VALUE BONUS  VARIABLE TOTAL  0 TOTAL !
DEFER ROUNDED  ' ABS IS ROUNDED
: SCALE ( n -- n' )  RATE * ;
: PAY ( n -- n' )  SCALE BONUS + ROUNDED ;
: PAYROLL  4 0 DO I PAY TOTAL +! LOOP  TOTAL ? ;
\ Counts the stops, at each of which the typed words continue without printing.
VARIABLE STOPS
