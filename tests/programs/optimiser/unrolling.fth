\ Loops with a known number of turns, loops that pass values along, and short runs of a known length.

variable sum  variable seed
create space 64 allot
: mix ( x -- )  sum @ 31 * +  dup 13 rshift xor  sum ! ;
: report ( -- )  sum @ u. cr  0 sum ! ;

: straight ( x -- x' )
   1 0 do  i + 3 *  loop  4 0 do  i xor 5 *  loop  0 3 do  i + 7 *  -1 +loop  9 0 do  i + 2*  4 +loop
   $80000001 $7FFFFFFE do  i + 3 *  loop  1 -2 do  i - 3 *  loop  3 3 ?do  1+  loop ;
: counted ( x -- x' )
   8 0 do  dup 1 and if  $4002 xor  then  2/  loop  30 0 do  i + 3 *  loop  13 0 do  i xor 3 *  loop
   0 99 do  i + 3 *  -3 +loop  0 begin  tuck + 3 * swap  2 + dup 36 =  until drop ;
: left-early ( x -- x' n )  12 0 do  3 * 1+  dup 7 and 0= if  i unloop exit  then  loop  -1 ;
: fibonacci ( n -- a b )  0 1 rot 0 ?do  tuck +  loop ;
: chain ( n -- addr )  0 swap 0 ?do  space i cells + tuck !  loop ;
: reverse ( addr -- addr' )  0 swap begin  dup while  dup @ >r  tuck !  r>  repeat drop ;
: walk ( addr -- )  begin  ?dup while  dup space - mix  @  repeat ;

: scribble ( -- )  64 0 do  i 7 * seed @ +  space i + c!  loop ;
: digest ( -- )  64 0 do  space i + @ mix  4 +loop  scribble ;
: runs {: from dest -- :}
   dest 0 $1A5 fill digest  dest 3 seed @ fill digest  dest 4 seed @ 511 xor fill digest  dest 32 erase digest
   from dest 0 cmove digest  from dest 3 cmove digest  from dest 4 cmove digest  from dest 12 cmove digest
   from dest 2 move digest  from dest 16 move digest  s" ab" dest swap move digest  from space 1+ 8 cmove digest ;

: main ( -- )
   20 0 do  i straight mix  i counted mix  i left-early mix mix  loop  report
   9 0 do  i fibonacci mix mix  i chain reverse walk  loop  report
   scribble  9 0 do  9 0 do  i seed +!  space j +  space i +  runs  loop loop  report ;
