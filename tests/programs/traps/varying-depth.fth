\ Stack depth that depends on the data.
: digits ( u -- d1 ... dn n )  0 swap  begin  10 /mod >r swap 1+ r>  dup 0= until  drop ;
: total ( x1 ... xn n -- sum )  0 swap 0 ?do  +  loop ;
: reverse ( x1 ... xn n -- xn ... x1 )  0 ?do  i roll  loop ;
: lookup ( n -- x true | false )  dup 1 and if  100 * true  else  drop false  then ;
: countdown ( n -- n ... 1 )  ?dup if  dup 1- recurse  then ;
: clear ( ... -- )  begin  depth  while  .  repeat ;
: third-down ( a b c n -- a b c x )  1- pick ;

: main
   key [char] 0 - >r
   r@ 4115 * digits total .
   10 20 30 r@ reverse . . .
   r@ 0 do  i lookup if  .  then  loop
   7 8 9 r@ third-down  depth .  clear
   r> countdown clear cr ;
