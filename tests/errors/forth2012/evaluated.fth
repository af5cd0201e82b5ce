s" 1 frob" evaluate
\ test: says :1:12: undefined word `frob`
