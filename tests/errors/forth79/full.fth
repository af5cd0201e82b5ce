30000 ALLOT 30000 ALLOT
\ test: says :1:19: Dictionary full
