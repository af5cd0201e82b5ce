\ life: five nested loops. Conway's game on a board whose edges wrap round.

64 constant side
side side * constant area
create boards  area 2* chars allot
boards value board
boards area + value next-board
variable seed

: random1 ( -- u )  seed @ 1664525 * 1013904223 +  dup seed !  31 rshift ;
: wrap ( n -- n' )  side 1- and ;
: offset ( row column -- n )  wrap  swap wrap side * + ;
: alive ( row column -- 0|1 )  offset board + c@ ;

: crowd ( row column -- n )
   0  2 -1 do  2 -1 do  2 pick j +  2 pick i +  alive +  loop  loop  nip nip ;

: fate ( row column -- 0|1 )
   2dup crowd
   dup 3 = if  drop 2drop 1 exit  then
   4 = if  alive  else  2drop 0  then ;

: generation ( -- )
   side 0 do  side 0 do  j i fate  j i offset next-board + c!  loop  loop
   board next-board  to board  to next-board ;

: read-digit ( -- n )  key [char] 0 - ;
: mix ( sum x -- sum' )  swap 31 * + ;
: scatter ( -- )  area 0 do  random1 board i + c!  loop ;
: checksum ( -- sum )  0  area 0 do  board i + c@ mix  loop ;

: main ( -- )
   read-digit dup seed !  scatter  4 * 0 do  generation  loop  checksum u. cr ;
