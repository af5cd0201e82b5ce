0 ERROR
: MAIN ;
\ test: says :1:3: Undefined word
