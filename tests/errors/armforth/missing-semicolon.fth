: X  1
: Y  2 ;
\ test: says :2:3: undefined word `Y`
\ test: says is the ; that should end `X` missing?
