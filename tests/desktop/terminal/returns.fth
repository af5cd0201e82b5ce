\ test: dialect armforth
: MAIN ( -- )  ." Name? " PAD 20 EXPECT CR  ." Hello, " PAD SPAN @ TYPE CR  3 RETURN-CODE ! ;
20 STRING TITLE  TITLE STRCPY" Greeting"
TITLE $" Greeter" ' MAIN 0 2 CREATE-PROG
