\ The heap takes most of the first slot in small blocks, and the dictionary stays in one piece.
: BLOCKS ( n -- )  0 DO  1000 ALLOCATE THROW 1000 ERASE  LOOP ;
: MAIN  HERE 1 ,  600 BLOCKS  500000 ALLOT  100 BLOCKS  HERE 2 ,
   OVER ? DUP ?  SWAP - 500004 = . CR ;
