\ ALLOCATE and RESIZE give multiples of 8, at build time and after, whatever else has taken memory.
1 ALLOT  5 ALLOCATE THROW CONSTANT EARLY
: MAIN  EARLY  40 0 DO  I I * 13 * ALLOCATE THROW  TUCK OR  SWAP I 300 * 1+ RESIZE THROW OR  3 ALLOT  LOOP  7 AND . CR ;
