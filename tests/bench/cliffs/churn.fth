\ Small blocks of many sizes, allocated and freed in no order.
128 constant slots
create held slots cells allot
variable seed   variable sum
: random ( -- u )  seed @ 1664525 * 1013904223 + $ffffffff and dup seed !  16 rshift ;
: make ( n -- block )   \ n cells after a count. Only the last is set.
   dup 1+ cells allocate throw  2dup !  2dup swap cells +  rot 3 * swap ! ;
: discard ( block -- )  dup dup @ cells + @ sum +!  free throw ;
: turn ( -- )
   random  dup slots 1- and cells held +
   dup @ ?dup if  discard  then  swap 12 rshift 1+ make swap ! ;
: main ( -- )
   key [char] 0 - dup seed !  0 sum !  held slots cells erase
   6000 * 0 do  turn  loop
   held slots cells bounds do  i @ ?dup if  discard  then  1 cells +loop  sum @ u. cr ;
