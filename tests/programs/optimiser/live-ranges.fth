\ A value that loops pass on to each other, while other loops leave it no register; and a flag that is tested twice.

variable start  5 start !
: stir ( crc x -- crc' )  8 0 do  2dup xor 1 and if  swap $4002 xor 2/ swap  else  swap 2/ swap  then  2/
      over 77 = if  leave  then  loop drop ;
: crowd {: a | b c d e f g h p q r s t -- x :}
   a 0 do
      a b + to b  b c xor to c  c d + to d  d e xor to e  e f + to f  f g xor to g  g h + to h
      h p xor to p  p q + to q  q r xor to r  r s + to s  s t xor i + to t
   loop  t ;
: pair? ( x -- flag )  dup 0<>  swap 3 and 0=  and ;
: ?pair ( x -- x )  dup pair? 0= if  9 throw  then ;
: both ( x -- n )  dup ?pair 2/  over pair? if  1+  then  swap ?pair + ;

: main ( -- )
   start @ 1+ start !
   start @  20 1 do  i stir  i crowd stir  dup 7 and 1+ crowd over stir xor  dup .  loop drop cr
   9 0 do  i ['] both catch ?dup if  nip negate  then  .  loop cr ;
