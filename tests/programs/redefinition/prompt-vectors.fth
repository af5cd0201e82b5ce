\ Built-in words follow ASSIGN, and go back after FORGET and COLD. SEE shows them as they were written.
\ test: mode 4
3 CONSTANT RATE  5 VALUE BONUS  VARIABLE TOTAL  0 TOTAL !
DEFER ROUNDED  ' ABS IS ROUNDED
: SCALE ( n -- n' )  RATE * ;
: PAY ( n -- n' )  SCALE BONUS + ROUNDED ;
: PAYROLL  4 0 DO I PAY TOTAL +! LOOP  TOTAL ? ;
: EACH ( xt -- )  3 0 DO  I 1+ PAY .  DUP EXECUTE  I 1+ PAY .  LOOP DROP ;
