\ knapsack: a loop that counts down. Find the most valuable load that fits.

9000 constant capacity
create best  capacity 1+ cells allot
variable room
variable seed

: random16 ( -- u )  seed @ 1664525 * 1013904223 +  dup seed !  16 rshift ;
: best-for ( weight -- addr )  cells best + ;

: offer ( worth weight -- )
   dup room @ do
      2dup i swap - best-for @ +  i best-for @ max  i best-for !
   -1 +loop  2drop ;

: item ( -- worth weight )  random16 1023 and  random16 255 and 1+ ;

: read-digit ( -- n )  key [char] 0 - ;

: main ( -- )
   read-digit dup seed !  1000 * room !
   best room @ 1+ cells erase
   100 0 do  item offer  loop  room @ best-for @ u. cr ;
