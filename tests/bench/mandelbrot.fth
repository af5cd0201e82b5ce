\ mandelbrot: count the iterations that draw the Mandelbrot set, in fixed point.

12 constant places
1 places lshift constant unit
64 constant patience
variable cx  variable cy

: square ( n -- n*n )  dup * places rshift ;
: twice-product ( a b -- n )  * 2/ 2/ 2/ 2/ 2/ 2/ 2/ 2/ 2/ 2/ 2/ ;
: escaped? ( x y -- flag )  square swap square +  4 unit * > ;

: iterate ( x y -- x' y' )
   2dup twice-product cy @ + >r  swap square swap square -  cx @ +  r> ;

: depth-at ( x y -- n )
   cy ! cx !  0 0
   patience 0 do
      2dup escaped? if  2drop i unloop exit  then  iterate
   loop  2drop patience ;

: read-digit ( -- n )  key [char] 0 - ;
: mix ( sum x -- sum' )  swap 31 * + ;

: main ( -- )
   read-digit 20 *  0  ( step sum )
   unit  unit negate do
      unit  -2 unit * do  i j depth-at mix  over +loop
   over +loop  nip u. cr ;
