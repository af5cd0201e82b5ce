\ quicksort: sort an array three ways, with the comparison given as an execution token.

9000 constant capacity
create items  capacity cells allot
variable seed
defer precedes? ( x1 x2 -- flag )

: random16 ( -- u )  seed @ 1664525 * 1013904223 +  dup seed !  16 rshift ;
: leading ( n -- end start )  cells items +  items ;
: scatter ( n -- )  leading ?do  random16 i !  1 cells +loop ;

: cell- ( addr -- addr' )  1 cells - ;
: exchange ( addr1 addr2 -- )  2dup @ swap @ rot !  swap ! ;
: middle ( first last -- addr )  over - 2/  -1 cells and + ;
: rise ( addr pivot -- addr' )  >r  begin  dup @ r@ precedes?  while  cell+  repeat  r> drop ;
: sink ( addr pivot -- addr' )  >r  begin  r@ over @ precedes?  while  cell-  repeat  r> drop ;

: partition ( first last -- left right )
   2dup middle @ >r
   begin
      swap r@ rise  swap r@ sink
      2dup > 0= if  2dup exchange  swap cell+ swap cell-  then
      2dup >
   until  r> drop ;

: quick ( first last -- )
   2dup < if  2dup partition  swap rot  2swap recurse recurse  else  2drop  then ;

: sort ( n xt -- )  is precedes?  leading swap cell- quick ;

: low-byte< ( x1 x2 -- flag )  255 and  swap 255 and  > ;

: read-digit ( -- n )  key [char] 0 - ;
: mix ( sum x -- sum' )  swap 31 * + ;
: checksum ( sum n -- sum' )  leading ?do  i @ mix  1 cells +loop ;
: round ( sum n xt -- sum' )  over scatter  over swap sort  checksum ;

: main ( -- )
   read-digit dup seed !  1200 * >r
   0  r@ ['] < round  r@ ['] > round  r> ['] low-byte< round  u. cr ;
