\ A recursive sort that is given its comparison as a token, in a program whose other tokens have other effects.
: exchange ( a1 a2 -- )  over @ over @  swap rot !  swap ! ;
: partition {: lo hi before? -- mid :}
   lo  hi lo do
      i @ hi @ before? execute if  dup i exchange cell+  then
   1 cells +loop  dup hi exchange ;
: sort ( lo hi xt -- )
   >r  2dup u< if
      2dup r@ partition  rot over 1 cells - r@ recurse  cell+ swap r@ recurse
   else  2drop  then  r> drop ;

600 constant size
create items size cells allot
variable seed   variable sum
: each ( xt -- )  items size cells bounds do  i over execute  1 cells +loop  drop ;
: randomise ( addr -- )  seed @ 1664525 * 1013904223 + $ffffffff and dup seed !  16 rshift swap ! ;
: tally ( addr -- )  @ sum @ 33 * + $ffffffff and sum ! ;
: by-low-byte ( a b -- flag )  255 and swap 255 and > ;
: trial ( xt -- )  ['] randomise each  items dup size 1- cells + rot sort  ['] tally each ;
: main ( -- )
   key [char] 0 - dup seed !  0 sum !
   0 do  ['] < trial  ['] > trial  ['] by-low-byte trial  loop  sum @ u. cr ;
