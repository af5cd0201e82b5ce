\ FILL, CMOVE, CMOVE> and MOVE at every alignment and overlap, for the counts where each way begins.

create space 480 allot
variable sum
: mix ( x -- )  sum @ 31 * +  dup 13 rshift xor  sum ! ;
: report ( -- )  sum @ u. cr  0 sum ! ;
: scribble ( u -- )  0 do  i $01030507 * $00010203 +  space i + !  4 +loop ;
: digest ( u -- )  0 do  space i + @ mix  4 +loop ;

create counts
   $80000000 , -1 , 0 , 1 , 2 , 3 , 4 , 5 , 7 , 8 , 11 , 12 , 16 , 31 , 32 , 33 , 47 , 48 , 51 , 52 , 64 , 67 , 79 ,
here counts - 1 cells / constant #counts
: size ( i -- n )  cells counts + @ ;
create gaps  -16 , -4 , -1 , 0 , 1 , 4 , 6 , 12 , 16 , 20 ,

: fills ( n span -- )  4 0 do  dup scribble  over space 4 + i + swap $1A5 fill  dup digest  loop 2drop ;
: copies {: n xt -- :}
   4 0 do  10 0 do
      128 scribble  space 20 + j +  dup i cells gaps + @ +  n xt execute  128 digest
   loop loop ;
: searches ( -- )
   s" banana" s" nan" search . . drop  s" banana" s" " search . . drop  s" " s" " search . . drop
   s" ban" s" banana" search . . drop  s" banana" s" nab" search . . drop  s" ab" s" b" search . . drop cr ;

: main ( -- )
   #counts 0 do  i size 96 fills  loop  420 253 do  i 440 fills  11 +loop  256 440 fills  384 440 fills  report
   #counts 0 do  i size ['] cmove copies  loop  report
   #counts 0 do  i size ['] cmove> copies  loop  report
   #counts 2 do  i size ['] move copies  3 +loop  report
   searches ;
