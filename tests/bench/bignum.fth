\ bignum: carries. Add numbers of many 16-bit digits, and multiply them by small ones.

400 constant capacity
create first  capacity cells allot
create second  capacity cells allot
0 value size

: range ( number -- end start )  dup size cells +  swap ;
: set ( u number -- )  dup size cells erase  ! ;

: add-limb ( carry x addr -- carry' )
   >r  + r@ @ +  dup 65535 and r> !  16 rshift ;

: add ( from to -- )
   0  size 0 do  2 pick i cells + @  2 pick i cells +  add-limb  loop  drop 2drop ;

: scale ( u number -- )
   0 swap range do  over i @ * +  dup 65535 and i !  16 rshift  1 cells +loop  2drop ;

: read-digit ( -- n )  key [char] 0 - ;
: mix ( sum x -- sum' )  swap 31 * + ;
: checksum ( number -- sum )  0 swap range do  i @ mix  1 cells +loop ;

: main ( -- )
   read-digit 40 * to size
   0 first set  1 second set
   600 1 do  first second add  second first add  i first scale  loop
   first checksum u. cr ;
