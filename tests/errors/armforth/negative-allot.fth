-100000 ALLOT
\ test: says :1:9: ALLOT gives back more
