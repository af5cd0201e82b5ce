: need  0= abort" zero will not do" ;  0 need
\ test: says :1:42: zero will not do
