\ test: status 1
VARIABLE N
: MAIN  1 N +!  N @ IF RECURSE THEN  -1 N +! ;
