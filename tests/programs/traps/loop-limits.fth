\ Loops whose index wraps round, whose step changes sign, and which run for no turns or one.
-1 1 rshift constant largest
largest invert constant smallest

: turns ( limit start step -- n )  0 2swap do  1+ over +loop  nip ;

: main
   key [char] 0 - >r
   0  smallest 2 + largest r@ - do  1+  loop .
   largest largest 10 - r@ turns .
   smallest smallest 10 + r@ negate turns .
   0 0 r@ negate turns .
   0 0 smallest 2/ negate turns .
   -1 0 largest turns .
   r@ 3 - 0 ?do  i .  loop
   r@ 3 * 0 do  i .  i 1 and if  5  else  i 0= if  1  else  -1  then  then  +loop
   r> drop cr ;
