\ More values than registers: spills, rings of moves, and calls in the middle of it all.

variable seed
: random ( -- x )  seed @ 1664525 * 1013904223 +  dup seed ! ;
: rotated ( x1 .. x8 -- x2 .. x8 x1 )  7 roll  seed @ 0= if  recurse  then ;
: sixteen ( -- x1 .. x16 )
   random random random random  random random random random
   random random random random  random random random random ;
: fold4 ( x1 x2 x3 x4 -- x )  3 * + 5 * xor 7 * - ;
: fold ( x1 .. x16 -- x )  fold4 >r fold4 >r fold4 >r fold4  r> r> r> fold4 ;

: rings ( -- x )  sixteen  9 0 do  15 roll  i 1 and if  swap 12 roll  then  loop fold ;
: across-calls ( -- x )  sixteen  5 0 do  rotated 14 pick + [char] * emit  13 roll  loop fold ;
: invariants ( -- x )
   sixteen  0  6 0 do  4 0 do  15 pick i * +  12 pick xor  9 pick j + +  loop  16 pick +  loop + fold ;

: main ( -- )  1 seed !  rings u.  across-calls u.  invariants u. cr ;
