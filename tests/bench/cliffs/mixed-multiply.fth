\ M* and D+ on small numbers: a dot product with a double sum.
200 constant size
create xs size cells allot  create ys size cells allot
: prepare ( n -- )  size 0 do  dup i * 255 and  xs i cells + !  i 7 * 100 - ys i cells + !  loop drop ;
: dot ( d -- d' )  size 0 do  xs i cells + @  ys i cells + @  m* d+  loop ;
: main ( -- )  key [char] 0 - dup prepare  0 0 rot 100 * 0 do dot loop
   65536 um/mod xor u. cr ;
