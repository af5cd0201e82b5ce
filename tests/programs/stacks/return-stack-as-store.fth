\ Loops move many cells to the return stack and back, in a program with no recursion.
: MAIN  0 BEGIN  DUP >R 1+  DUP 3000 = UNTIL  0 SWAP BEGIN  SWAP R> + SWAP 1-  DUP 0= UNTIL  DROP . CR ;
