\ flips: small arrays. Count the most pancake flips that any ordering needs.

16 constant capacity
create order  capacity cells allot
create work  capacity cells allot
0 value size
variable most
variable total

: at ( i array -- addr )  swap cells + ;
: exchange ( addr1 addr2 -- )  over @ over @  >r swap !  r> swap ! ;

: reverse ( last -- )
   work at  work  begin  2dup >  while  2dup exchange  cell+ swap 1 cells - swap  repeat  2drop ;

: copy-backwards ( -- )  size 0 do  size 1- i - order at @  i work at !  loop ;
: flips ( -- n )  copy-backwards  0  begin  work @ ?dup  while  reverse 1+  repeat ;
: score ( -- )  flips  dup total +!  most @ max most ! ;

: permute ( from -- )
   dup size = if  drop score exit  then
   size over do
      dup order at  i order at exchange
      dup 1+ recurse
      dup order at  i order at exchange
   loop  drop ;

: read-digit ( -- n )  key [char] 0 - ;
: mix ( sum x -- sum' )  swap 31 * + ;

: main ( -- )
   read-digit 3 + to size  0 most !  0 total !
   size 0 do  i i order at !  loop
   0 permute  total @ most @ mix u. cr ;
