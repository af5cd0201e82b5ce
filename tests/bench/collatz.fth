\ collatz: branches on arithmetic alone. Count hailstone steps, and take square roots.

: odd? ( n -- flag )  1 and 0<> ;
: next-term ( n -- n' )  dup odd? if  3 * 1+  else  1 rshift  then ;
: steps ( n -- count )  0 swap  begin  dup 1 <>  while  next-term  swap 1+ swap  repeat  drop ;

: try-bit ( rest root bit -- rest' root' )
   >r  2dup r@ + u< if  1 rshift  else  tuck r@ + -  swap 1 rshift r@ +  then  r> drop ;

: square-root ( u -- root )
   0  1 30 lshift  begin  ?dup  while  dup >r try-bit  r> 2 rshift  repeat  nip ;

: read-digit ( -- n )  key [char] 0 - ;
: mix ( sum x -- sum' )  swap 31 * + ;

: main ( -- )
   0  read-digit 2000 * 1 do  i steps mix  dup square-root +  loop  u. cr ;
