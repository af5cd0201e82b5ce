\ search: early exits. Find patterns in a text, and keys in a sorted table by halving.

45000 constant capacity
create text  capacity allot
create keys  4096 cells allot
variable seed

: random16 ( -- u )  seed @ 1664525 * 1013904223 +  dup seed !  16 rshift ;
: compose ( n -- )  0 do  random16 3 and [char] a +  text i + c!  loop ;

: match? ( c-addr pattern n -- flag )
   0 do  over i + c@  over i + c@ <> if  2drop false unloop exit  then  loop  2drop true ;

: occurrences ( pattern n length -- count )
   0 swap 2 pick - 0 do  text i +  3 pick 3 pick match? if  1+  then  loop  nip nip ;

: key-at ( i -- addr )  cells keys + ;
: fill-keys ( -- )  0  4096 0 do  random16 15 and + 1+  dup i key-at !  loop  drop ;

: position ( key -- i|-1 )
   >r  0 4096 begin  2dup <  while
      2dup + 2/  dup key-at @
      dup r@ = if  drop nip nip  r> drop exit  then
      r@ < if  1+ rot drop swap  else  nip  then
   repeat  2drop r> drop  -1 ;

: read-digit ( -- n )  key [char] 0 - ;
: mix ( sum x -- sum' )  swap 31 * + ;

: main ( -- )
   read-digit dup seed !  5000 *  dup compose  fill-keys
   0  10 0 do  text i 100 * +  i 3 +  3 pick occurrences mix  loop
   swap 0 do  i position mix  loop  u. cr ;
