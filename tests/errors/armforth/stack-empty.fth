1 DROP DROP 2
\ test: says :1:8: Stack empty (error 1)
