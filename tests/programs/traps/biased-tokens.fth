\ Tables of tokens that lie side by side, each indexed from a number other than zero.
: a 1 ;  : b 2 ;  : c 3 ;  : d 4 ;  : e 5 ;  : f 6 ;
create first  ' a , ' b , ' c , ' a , ' b , ' c , ' a , ' b , ' c , ' a , ' b , ' c ,
create second  ' d , ' e , ' f ,

: from-first ( n -- x )  cells first + @ execute ;
: from-second ( n -- x )  10 - cells second + @ execute ;
: from-end ( n -- x )  negate cells second 3 cells + + @ execute ;

: main
   key [char] 0 -
   dup 0 do  i from-first .  i 10 + from-second .  i 1+ from-end .  loop  drop cr ;
