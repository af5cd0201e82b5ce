\ Division by constants, by the quick routines and by the library's small ones must all agree.

create samples
   0 ,  1 ,  -1 ,  6 ,  7 ,  -7 ,  999 ,  1000 ,  65520 ,  65521 ,  123456789 ,  -123456789 ,
   $7fffffff ,  $80000000 ,  $7ffffffd ,  $80000003 ,  $0fffffff ,  $10000000 ,
here samples - constant /samples

variable sum
: mix ( x -- )  sum @ 31 * +  sum ! ;
: mix2 ( x1 x2 -- )  mix mix ;
: report ( -- )  sum @ u.  0 sum ! ;
: each ( -- end start )  samples /samples +  samples ;

: signed ( n -- )
   dup 3 /mod mix2  dup 7 /mod mix2  dup 10 /mod mix2  dup -10 /mod mix2  dup 1000 /mod mix2
   dup 65521 /mod mix2  dup 2 /mod mix2  dup 16 /mod mix2  dup -16 /mod mix2  1 /mod mix2 ;
: unsigned ( u -- )  dup 0 10 um/mod mix2  dup 0 641 um/mod mix2  0 $80000001 um/mod mix2 ;
: both ( n d -- )
   dup 0= over -1 = or if  2drop exit  then
   2dup /mod mix2  2dup 0 swap um/mod mix2  dup 1 rshift swap um/mod mix2 ;

: main ( -- )
   each do  i @ signed  1 cells +loop report
   each do  i @ unsigned  1 cells +loop report
   each do  each do  j @ i @ both  1 cells +loop  1 cells +loop report cr ;
