\ A request that fails leaves the slot as it was.
: MAIN  200000000 ALLOCATE . DROP  2000000 ALLOT ." ok" CR ;
