\ test: dialect armforth
\ A system keeps the vectors that it was built with.

: SHOUT ( char -- )  DUP 96 > IF 32 - THEN <WEMIT> ;
ASSIGN EMIT TO-DO SHOUT
0 1 CREATE-PROG
