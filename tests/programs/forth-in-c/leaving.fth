\ RP! empties the return stack, and BYE ends the program.
: DEEP  RP!  RP@ R0 @ = . CR  BYE ;
: MAIN  DEEP ." not reached" ;
' MAIN CFA 5 CREATE-PROG
