
: MAIN  1 2
\ test: says :2:1: the definition of `MAIN` is never finished
