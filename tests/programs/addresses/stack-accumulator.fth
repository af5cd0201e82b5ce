\ test: dialect armforth
\ The bottom cell of the stack is a total, which words at any depth add to through S0.
: TOTAL ( -- addr )  S0 @ 4 - ;
: COUNTED ( n -- n )  DUP TOTAL +! ;
: SQUARES ( n -- sum )  0 SWAP 0 DO I COUNTED DUP * + LOOP ;
: MAIN  100  5 SQUARES .  3 SQUARES .  . CR ;
