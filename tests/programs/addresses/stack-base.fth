\ test: dialect armforth
: BOTTOM S0 @ 4 - @ ;
: MAIN 7 8 BOTTOM . DROP DROP CR ;
