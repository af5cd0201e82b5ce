: AGAIN-AND-AGAIN  AGAIN-AND-AGAIN ;
\ test: says :1:20: undefined word
\ test: says RECURSE
