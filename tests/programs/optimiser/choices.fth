\ Sparse CASE statements, COMPARE that is only tested, and what the bounds of a counter decide.

variable sum
: mix ( x -- )  sum @ 31 * +  dup 13 rshift xor  sum ! ;
: report ( -- )  sum @ u. cr  0 sum ! ;

: scattered ( n -- x )
   case
      500 of 1 endof  -7 of 2 endof  $7FFFFFFF of 3 endof  $80000000 of 4 endof  0 of 5 endof  1 of 6 endof
      2 of 7 endof  3 of 8 endof  5 of 9 endof  500 of 10 endof  -300 of 11 endof  4 of 12 endof
      501 of 13 endof  502 of 14 endof  504 of 15 endof  505 of 16 endof  506 of 17 endof  99 of 18 endof
      dup 2* swap
   endcase ;
: punctuation ( char -- x )
   case
      40 of 1 endof  41 of 2 endof  123 of 3 endof  125 of 4 endof  91 of 5 endof  93 of 6 endof
      44 of 7 endof  58 of 8 endof  34 of 9 endof  92 of 10 endof  32 of 11 endof  0 swap
   endcase ;
: large ( n -- x )
   case
      $22894 of 1 endof  7 of 2 endof  $228AC of 3 endof  $22BFC of 4 endof  $22C01 of 5 endof  $227FF of 6 endof
      $12345678 of 7 endof  -1001 of 8 endof  0 swap
   endcase ;
: clamp ( n lo hi -- n' )  rot min max ;
: cases ( -- )
   $22C10 $227F0 do  i large mix  i $22800 - 0 160 clamp mix  loop  $12345678 large mix  -1001 large mix
   520 -310 do  i scattered mix  i punctuation mix  loop
   3 -3 do  $80000000 i + scattered mix  $80000000 i + punctuation mix  loop ;

: text ( u -- c-addr u )  s" abab" drop over 2/ 1 and +  swap 2 rshift ;
: strings ( -- )
   16 0 do  16 0 do
      j text i text compare 0= mix  j text i text compare if  5 mix  then  j text s" ab" compare 0<> mix
      j text i text compare mix  j text i text compare dup if  mix  else  drop  then  j text i text compare 0< mix
   loop loop ;

: note ( n -- )  dup 8 mod mix  dup 10 / mix  dup 16 u< mix  dup 15 < mix  dup 0< mix  dup 4 lshift 16 / mix  negate 3 lshift 8 /mod mix mix ;
: counters ( -- )
   16 0 do  i note  loop  17 0 do  i note  loop  16 -9 do  i note  loop  40 3 do  i note  5 +loop
   0 begin  dup note  3 + dup 17 < 0= until note  0 begin  dup note  dup 4 + swap 16 = until note
   20 begin  dup note  1+ dup 10 < 0= until note  5 5 do  i note  i 40 = if  leave  then  loop
   1 begin  dup note  2 + dup 16 = over 40 > or until note ;

: main ( -- )  cases report  strings report  counters report ;
