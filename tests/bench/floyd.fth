\ floyd: three nested loops over an array made by a defining word. Find all shortest paths.

79 constant capacity
: matrix ( "name" -- )
   create  capacity capacity * cells allot
   does> ( row column -- addr )  >r  swap capacity * + cells  r> + ;
matrix distance
0 value towns
variable seed

: random16 ( -- u )  seed @ 1664525 * 1013904223 +  dup seed !  16 rshift ;

: survey ( -- )
   towns 0 do  towns 0 do  random16 1023 and 1+  j i distance !  loop loop ;

: improve ( n addr -- )  2dup @ < if  !  else  2drop  then ;

: relax ( via -- )
   towns 0 do  towns 0 do
      j over distance @  over i distance @ +  j i distance improve
   loop loop  drop ;

: solve ( -- )  towns 0 do  i relax  loop ;

: read-digit ( -- n )  key [char] 0 - ;
: mix ( sum x -- sum' )  swap 31 * + ;
: checksum ( -- sum )  0  towns 0 do  towns 0 do  j i distance @ mix  loop loop ;

: main ( -- )
   read-digit dup seed !  70 + to towns
   survey  solve  checksum u. cr ;
