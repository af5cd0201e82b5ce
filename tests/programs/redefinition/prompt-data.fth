\ Built-in words see the data that is changed at the prompt: by name, through a pointer, and in a constant.
\ test: mode 4
3 CONSTANT RATE  5 VALUE BONUS  VARIABLE TOTAL  0 TOTAL !
DEFER ROUNDED  ' ABS IS ROUNDED
: SCALE ( n -- n' )  RATE * ;
: PAY ( n -- n' )  SCALE BONUS + ROUNDED ;
: PAYROLL  4 0 DO I PAY TOTAL +! LOOP  TOTAL ? ;
: BUMP ( addr -- )  3 0 DO  1 TOTAL +!  10 OVER +!  TOTAL ?  LOOP DROP ;
