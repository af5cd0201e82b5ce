\ The Memory-Allocation word set.

PRIVATE
: SAVE-MEM ( c-addr u -- c-addr' u )  \ Copy a string to the heap.
   DUP ALLOCATE THROW SWAP  2DUP 2>R CMOVE 2R> ;

PUBLIC
EXPORT ALLOCATE FREE RESIZE SAVE-MEM
