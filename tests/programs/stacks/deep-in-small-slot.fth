\ test: slot 448
\ A longer return stack is not taken from the heap's share of a slot that cannot grow.
: FIB ( n -- n' )  DUP 2 < IF EXIT THEN  DUP 1- RECURSE SWAP 2 - RECURSE + ;
: MAIN  250000 ALLOCATE . DROP  20 FIB . CR ;
