\ Asking at build time whether a defining word exists must not change the code that is made.
: known? ( "name" -- flag )  bl word find nip ;
known? defer 0= [if] .( This needs DEFER) [then]
1000 constant size
create table size cells allot
variable seed  variable total
: random ( -- u )  seed @ 1664525 * 1013904223 + $ffffffff and dup seed !  20 rshift ;
: slot ( i -- addr )  cells table + ;
: scatter ( -- )  size 0 do  random i slot !  loop ;
: gap ( i -- n )  dup slot @  swap 1- slot @  - abs ;
: survey ( -- )  size 1 do  i gap total +!  loop ;
: work ( n -- )  dup seed !  20 * 0 do  scatter survey  loop ;
: main ( -- )  key [char] 0 -  ['] work catch drop  total @ u. cr ;
