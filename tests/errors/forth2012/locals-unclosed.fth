\ test: says This list of locals is never closed
: MAIN {: a b
a b + ;
