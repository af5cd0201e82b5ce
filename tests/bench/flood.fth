\ flood: a queue and a grid. Find the distance to each square of a maze, breadth first.

128 constant side
side side * constant #squares
create walls  #squares allot
create steps  #squares cells allot
create queue  #squares cells allot
variable head
variable tail
variable seed

: random16 ( -- u )  seed @ 1664525 * 1013904223 +  dup seed !  16 rshift ;
: square ( x y -- square )  side * + ;
: edge? ( n -- flag )  dup 0=  swap side 1- = or ;

: build ( -- )
   side 0 do  side 0 do
      random16 3 and 0=  i edge? or  j edge? or  1 and  i j square walls + c!
   loop loop ;

: enqueue ( square -- )  tail @ cells queue + !  1 tail +! ;
: dequeue ( -- square )  head @ cells queue + @  1 head +! ;
: waiting? ( -- flag )  head @ tail @ < ;
: distance ( square -- addr )  cells steps + ;

: visit ( n square -- )
   dup walls + c@ if  2drop exit  then
   dup distance @ if  2drop exit  then
   dup enqueue  distance ! ;

: spread ( square -- )
   dup distance @ 1+  swap
   2dup 1- visit  2dup 1+ visit  2dup side - visit  side + visit ;

: flood ( square -- )
   steps #squares cells erase  0 head !  0 tail !
   0 over walls + c!  1 swap visit
   begin  waiting?  while  dequeue spread  repeat ;

: read-digit ( -- n )  key [char] 0 - ;
: mix ( sum x -- sum' )  swap 31 * + ;
: checksum ( sum -- sum' )  #squares 0 do  i distance @ mix  loop ;

: main ( -- )
   read-digit seed !
   0  5 0 do  build  side 2/ dup square flood  checksum  loop  u. cr ;
