\ spigot: division by a variable. Work out the digits of e, four at a time.

900 constant capacity
create terms  capacity 1+ cells allot
variable base4

: term ( i -- addr )  cells terms + ;
: prepare ( n -- )  1+ 0 do  1 i term !  loop ;
: carry-through ( carry i -- carry' )  >r  r@ term @ base4 @ * +  r@ /mod  swap r> term ! ;
: next-digits ( n -- u )  0  2 rot do  i carry-through  -1 +loop ;

: read-digit ( -- n )  key [char] 0 - ;
: mix ( sum x -- sum' )  swap 31 * + ;

: main ( -- )
   read-digit 100 *  10000 base4 !  dup prepare
   0  over 2/ 0 do  over next-digits mix  loop  nip u. cr ;
