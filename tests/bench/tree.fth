\ tree: structures and pointers. Build a binary search tree, look keys up, and walk it.

9000 constant capacity
3 cells constant /node
create pool  capacity /node * allot
0 value unused-node
variable root
variable seed

: .key ( node -- addr ) ;
: .left ( node -- addr )  cell+ ;
: .right ( node -- addr )  2 cells + ;

: random16 ( -- u )  seed @ 1664525 * 1013904223 +  dup seed !  16 rshift ;

: new-node ( key -- node )
   unused-node  dup /node + to unused-node
   tuck .key !  0 over .left !  0 over .right ! ;

: branch ( key node -- link )  tuck .key @ < if  .left  else  .right  then ;

: locate ( key -- link )
   root begin  dup @ while  2dup @ .key @ <> while  @ over swap branch  repeat then  nip ;

: insert ( key -- )  dup locate  dup @ if  2drop  else  swap new-node swap !  then ;
: member? ( key -- flag )  locate @ 0<> ;

: height ( node -- n )
   dup if  dup .left @ recurse  swap .right @ recurse  max 1+  then ;

: read-digit ( -- n )  key [char] 0 - ;
: mix ( sum x -- sum' )  swap 31 * + ;

: walk ( sum node -- sum' )
   ?dup if  tuck .left @ recurse  over .key @ mix  swap .right @ recurse  then ;

: hits ( n -- n' )  0 swap 0 do  random16 member? if  1+  then  loop ;

: main ( -- )
   read-digit dup seed !  1000 *  pool to unused-node  0 root !
   dup 0 do  random16 insert  loop
   4 * hits  10 0 do  root @ height mix  root @ walk  loop  u. cr ;
