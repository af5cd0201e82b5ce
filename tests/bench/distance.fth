\ distance: the edit distance between two strings, by dynamic programming over one row.

1000 constant capacity
create one  capacity chars allot
create other  capacity chars allot
0 value length
variable seed

: array ( n "name" -- )  create cells allot  does> ( i -- addr )  swap cells + ;
capacity 1+ array cost

: random2 ( -- u )  seed @ 1664525 * 1013904223 +  dup seed !  30 rshift ;
: compose ( c-addr -- )  length over + swap ?do  random2 [char] a +  i c!  loop ;

: penalty ( char column -- 0|1 )  other + c@ <> 1 and ;
: cheapest ( substitution column -- n )  dup cost @  swap 1+ cost @  min 1+  min ;

: next-row ( char -- )
   0 cost @  1 0 cost +!  ( char diagonal )
   length 0 do
      over i penalty +  i cheapest
      i 1+ cost @  swap i 1+ cost !
   loop  2drop ;

: distance ( -- n )
   length 1+ 0 do  i i cost !  loop
   length 0 do  one i + c@ next-row  loop
   length cost @ ;

: read-digit ( -- n )  key [char] 0 - ;

: main ( -- )
   read-digit dup seed !  120 * to length
   one compose  other compose  distance u. cr ;
