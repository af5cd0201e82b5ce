\ One EVALUATE of a number, outside every loop, must not slow the rest of the program.
1000 constant size
create table size cells allot
variable seed  variable total
: random ( -- u )  seed @ 1664525 * 1013904223 + $ffffffff and dup seed !  20 rshift ;
: slot ( i -- addr )  cells table + ;
: scatter ( -- )  size 0 do  random i slot !  loop ;
: gap ( i -- n )  dup slot @  swap 1- slot @  - abs ;
: survey ( -- )  size 1 do  i gap total +!  loop ;
: work ( n -- )  dup seed !  20 * 0 do  scatter survey  loop ;
create digit 1 allot
: main ( -- )  key digit c!  digit 1 evaluate  work  total @ u. cr ;
