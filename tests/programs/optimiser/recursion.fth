\ Recursion that becomes a loop, early exits without a frame, and words that call each other.

: factorial ( n -- n! )  dup 2 < if  drop 1 exit  then  dup 1- recurse * ;
: alternating ( n -- x )  dup 0= if  exit  then  dup 1- recurse - ;
: mixed ( n -- x )  dup 0= if  exit  then  dup 1 and if  dup 1- recurse +  else  1- recurse 3 *  then ;
: gcd ( a b -- n )  ?dup if  tuck mod recurse  then ;
: tak ( x y z -- n )
   over 3 pick < 0= if  nip nip exit  then
   2 pick 1- 2 pick 2 pick recurse >r  over 1- over 4 pick recurse >r
   1- rot rot recurse  r> r> swap rot recurse ;
: six ( a b c d e n -- a' b' c' d' e' )  ?dup if  1- >r 4 roll r@ + r> recurse swap  then ;
defer odd?
: even? ( n -- flag )  dup if  1- odd?  else  0=  then ;
:noname ( n -- flag )  dup if  1- even?  then ; is odd?

: main ( -- )
   10 factorial .  9 alternating .  7 mixed .  1071 462 gcd .  12 8 4 tak .
   1 2 3 4 5 7 six . . . . .  1001 even? .  1001 odd? . cr ;
