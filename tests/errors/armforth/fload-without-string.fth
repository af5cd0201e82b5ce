FLOAD other.fth
\ test: says :1:1: build-time code failed
\ test: says the stack was empty
