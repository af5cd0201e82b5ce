: A ;  ' A 5 CREATE-PROG  ' A 5 CREATE-PROG
\ test: says :1:33: this is the second CREATE-PROG
