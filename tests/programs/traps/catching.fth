\ What CATCH leaves: the cells under the thrower's, and variables that were stored before the THROW.
variable steps
0 value last
: risky ( n -- n )  1 steps +!  dup to last  dup 2 = if  77 throw  then  1+ ;
: many ( n -- )  0 do  10 steps +!  i risky drop  100 steps +!  loop ;
: deep ( n -- n )  dup 0= if  -5 throw  then  1- recurse 1+ ;
: nested ( n -- )  ['] deep catch  nip 1- throw ;
: halves ( n -- )  -1 swap do  1 steps +!  100 i / to last  -1 +loop ;

: main
   key [char] 0 - >r  0 steps !
   11 22 r@ ['] many catch .  drop . .  steps @ .  last .
   33 r@ ['] nested catch .  drop .
   0 steps !  r> ['] halves catch 0<> .  drop  steps @ .  last . cr ;
