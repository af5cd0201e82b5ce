\ test: says near-miss.fth:3:12: undefined word `SWPA`
\ test: says did you mean `SWAP`?
: MAIN 1 2 SWPA ;
