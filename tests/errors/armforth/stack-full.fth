: HEAP  BEGIN 1 AGAIN ;  HEAP
\ test: says :1:26: Stack full (error 7)
