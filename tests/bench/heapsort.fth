\ heapsort: computed indices. Sort an array of pseudo-random cells through a binary heap.

18000 constant capacity
create items  capacity cells allot
variable seed

: random16 ( -- u )  seed @ 1664525 * 1013904223 +  dup seed !  16 rshift ;
: item ( i -- addr )  cells items + ;
: scatter ( n -- )  0 ?do  random16 i item !  loop ;

: less? ( i j -- flag )  swap item @  swap item @ < ;
: exchange ( i j -- )  item swap item  over @ over @  >r swap !  r> swap ! ;

: larger-child ( left n -- child )
   over 1+ > if  dup dup 1+ less? if  1+  then  then ;

: sift ( root n -- )
   >r begin  dup 2* 1+  dup r@ <  while
      r@ larger-child  2dup less?  while
      tuck exchange
   repeat then  2drop  r> drop ;

: heapify ( n -- )  0 over 2/ do  i over sift  -1 +loop  drop ;
: sort ( n -- )  dup heapify  1 swap 1- do  0 i exchange  0 i sift  -1 +loop ;

: read-digit ( -- n )  key [char] 0 - ;
: mix ( sum x -- sum' )  swap 31 * + ;
: checksum ( n -- sum )  0 swap 0 ?do  i item @ mix  loop ;

: main ( -- )
   read-digit dup seed !  2000 *
   dup scatter  dup sort  checksum u. cr ;
