2000000000 ALLOT
\ test: says :1:12: Dictionary full (error 2)
