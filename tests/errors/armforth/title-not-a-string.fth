: MAIN ;  0 ' MAIN 3 CREATE-PROG
\ test: says needs each title as the address of a string
