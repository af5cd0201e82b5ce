\ test: dialect armforth
0 1 CREATE-PROG
