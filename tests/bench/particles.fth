\ particles: an array of structures. Balls fall and bounce in a box, in fixed point.

: field ( offset "name" -- offset' )  create  dup ,  cell+  does> ( addr -- addr' )  @ + ;

0  field .x  field .y  field .dx  field .dy  field .bounces  constant /ball

400 constant capacity
65536 constant side
create balls  capacity /ball * allot
variable seed

: random16 ( -- u )  seed @ 1664525 * 1013904223 +  dup seed !  16 rshift ;
: speed ( -- n )  random16 1023 and 512 - ;
: leading ( n -- end start )  /ball * balls +  balls ;

: launch ( ball -- )
   random16 over .x !  random16 over .y !
   speed over .dx !  speed over .dy !  0 swap .bounces ! ;

: outside? ( position -- flag )  0 side within 0= ;
: reverse ( addr -- )  dup @ negate  swap ! ;
: bounce ( ball velocity-addr -- )  reverse  1 swap .bounces +! ;

: drift ( ball -- )
   dup .x @  over .dx @ +
   dup outside? if  drop  dup .dx bounce  else  swap .x !  then ;

: fall ( ball -- )
   -9 over .dy +!
   dup .y @  over .dy @ +
   dup outside? if  drop  dup .dy bounce  else  swap .y !  then ;

: step ( n -- )  leading ?do  i drift  i fall  /ball +loop ;

: read-digit ( -- n )  key [char] 0 - ;
: mix ( sum x -- sum' )  swap 31 * + ;

: checksum ( n -- sum )
   0 swap leading ?do  i .x @ mix  i .y @ mix  i .bounces @ mix  /ball +loop ;

: main ( -- )
   read-digit dup seed !  60 *
   dup leading ?do  i launch  /ball +loop
   600 0 do  dup step  loop  checksum u. cr ;
