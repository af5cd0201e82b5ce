\ hanoi: recursion with four arguments. Move a tower of discs between three pegs held in memory.

32 constant depth-limit
create discs  3 depth-limit * allot
create heights  3 cells allot
variable moves

: height ( peg -- addr )  cells heights + ;
: top ( peg -- c-addr )  dup height @  swap depth-limit * + discs + ;
: put ( disc peg -- )  tuck top c!  1 swap height +! ;
: take ( peg -- disc )  -1 over height +!  top c@ ;
: shift ( from to -- )  swap take  dup moves +!  swap put ;

: tower ( from to via n -- )
   dup 0= if  2drop 2drop exit  then
   1- >r
   2 pick over 3 pick r@ recurse
   2 pick 2 pick shift
   swap rot r> recurse ;

: stack-up ( n -- )  1 swap do  i 0 put  -1 +loop ;

: read-digit ( -- n )  key [char] 0 - ;
: mix ( sum x -- sum' )  swap 31 * + ;

: main ( -- )
   read-digit 12 +  0 moves !  heights 3 cells erase
   dup stack-up  >r 0 1 2 r> tower
   moves @  1 height @ mix  u. cr ;
