\ The whole stack is listed from its base, by a word that is given nothing.
: ITEM ( n -- addr )  1+ CELLS SP0 @ SWAP - ;
: LISTING ( n -- )  0 DO I ITEM ? LOOP ;
: WORK ( a b -- a b c )  2DUP * 3 LISTING ;
: MAIN  6 7 WORK  + +  DUP 1+  2 LISTING  . . CR ;
