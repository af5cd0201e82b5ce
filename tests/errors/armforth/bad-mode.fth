6 CREATE-PROG
\ test: says modes 1 to 5
