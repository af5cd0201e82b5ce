
FLOAD" lib/inner.fth"
\ test: says inner.fth:1:5: undefined word `OOPS`
\ test: says chain.fth:2:1
