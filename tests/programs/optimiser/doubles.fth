\ Carry chains, products and quotients of doubles, on the values where each quick way ends.

create edges
   0 , 1 , 2 , 9 , 10 , 2047 , 2048 , 4095 , 4096 , 32767 , 32768 , 65535 , 65536 , 123456789 , $7FFFFFFF ,
   -1 , -2 , -10 , -2048 , -2049 , -4096 , -4097 , -32768 , -32769 , -65536 , -987654321 , $80000001 , $80000000 ,
here edges - 1 cells / constant #edges
: edge ( i -- n )  cells edges + @ ;

variable sum
: mix ( x -- )  sum @ 31 * +  dup 13 rshift xor  sum ! ;
: mix2 ( a b -- )  mix mix ;
: report ( -- )  sum @ u. cr  0 sum ! ;
: short ( n -- n' )  65535 and 32768 xor 32768 - ;

: sums {: a b c -- :}
   a b c a d+ mix2  a b c a d- mix2  a b c m+ mix2  a b 1. d+ mix2  a b -1. d+ mix2  5. a b d- mix2
   a b 0 c d+ mix2  0 c a b d- mix2  a b dnegate mix2  a b dabs mix2  a b d2* mix2  a b d2/ mix2
   a b c a d+ drop mix  a b c a d- nip mix  a b c a d+ d0= mix  a b c a d- d0< if  7 mix  then
   a 1 rshift b  c 1 rshift a d+ mix2  a 3 lshift b 5 rshift  c 9 lshift $12345678 d- mix2
   a b c a d< mix  a b c a du< mix
   a b + a u< if  c mix  then ;
: products {: a b -- :}
   a b m* mix2  a b um* mix2  a short b short m* mix2  a short b 131071 and m* mix2  a -140 m* mix2 ;
: quotients {: a b c -- :}
   c if  a b c sm/rem mix2  a b c fm/mod mix2  a b c */mod mix2  a s>d c sm/rem mix2  then ;
: by-constants {: a b -- :}
   a b 2 sm/rem mix2  a b 4096 sm/rem mix2  a b $40000000 sm/rem mix2  a b 10 sm/rem mix2  a b -8 sm/rem mix2
   a b 2 um/mod mix2  a b 65536 um/mod mix2  a b 10 um/mod mix2  a b 1 sm/rem mix2
   a b 65536 */ mix  a b 1000 */mod mix2  a b 4096 fm/mod mix2  a s>d 7 sm/rem mix2 ;
: text ( c-addr u -- )  over + swap ?do  i c@ mix  loop ;
: pictures {: a b -- :}  a b <# #s #> text  a 0 <# # # #s #> text  a b <# # # 2dup mix2 #> text ;
: signed-dot ( -- d )  0. #edges 0 do  i edge #edges i - 1- edge m* d+  loop ;
: unsigned-dot ( -- d )  0. #edges 0 do  i edge dup um* d+  loop ;

: main ( -- )
   #edges 0 do  #edges 0 do  #edges 0 do  k edge j edge i edge sums  3 +loop loop loop  report
   #edges 0 do  #edges 0 do  j edge i edge products  loop loop  report
   #edges 0 do  #edges 0 do  #edges j 3 mod do  k edge j edge i edge quotients  3 +loop loop loop  report
   #edges 0 do  #edges 0 do  j edge i edge by-constants  loop loop  report
   #edges 0 do  #edges 0 do  i j + 1 and if  10  else  i 2 +  then  base !  j edge i edge pictures  3 +loop loop
   decimal report
   signed-dot d. unsigned-dot d. cr ;
