: fail  -77 throw ;  fail
\ test: says :1:22: Uncaught exception -77
