5 5 CREATE-PROG
\ test: says :1:5: CREATE-PROG needs the xt of an entry word
