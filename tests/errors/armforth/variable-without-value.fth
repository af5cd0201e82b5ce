VARIABLE X
\ test: says :1:1: Stack empty
\ test: says --dialect forth2012
