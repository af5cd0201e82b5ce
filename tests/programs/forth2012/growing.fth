\ ALLOT asks RISC OS for more memory than the slot has.
: main  here 2000000 allot  7 over 1999999 + c!  1999999 + c@ . cr ;
