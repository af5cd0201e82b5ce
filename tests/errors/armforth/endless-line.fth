0 IN !
\ test: says used up its budget
\ test: budget 2
