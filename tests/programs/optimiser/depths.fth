\ Depths that vary, and those that only seem to.

: half ( n -- n/2 true | false )  dup 1 and if  drop false  else  2/ true  then ;
: halves ( n -- sum )  0 swap 0 do  i half if  +  then  loop ;
: countdown ( n -- n .. 1 )  begin  dup 1 > while  dup 1-  repeat ;
: digits ( u -- d1 .. dn n )  dup 10 < if  1 exit  then  10 /mod swap >r recurse r> swap 1+ ;
: sometimes ( x1 x2 flag -- x1 x2 | x3 )  if  +  then ;
: deep ( n -- never )  1- dup 0> if  recurse  else  99 throw  then  -1 ;
: refuse ( n -- n )  dup 0< if  -5 throw  then  1+ ;

: main ( -- )
   10 halves .  4 countdown depth . . . . .  1987 digits 0 do . loop cr
   3 0 do  10 20 i sometimes  loop  depth 0 do . loop cr
   1 2 3 4  3 0 do  i pick . i roll  loop . . . . cr
   3 4 10 ['] deep catch . . . .  8 -3 ['] refuse catch . drop . cr ;
