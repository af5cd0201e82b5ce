: MAIN ;  ' MAIN 5 CREATE-PROG
\ test: says --mode 4 contradicts
\ test: mode 4
