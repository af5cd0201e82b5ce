\ A finished program that lays data of its own.
variable newest
: remember ( x -- )  align here  newest @ , swap ,  newest ! ;
: recall ( -- )  newest @  begin  ?dup  while  dup cell+ @ .  @  repeat ;

: main
   0 newest !  here
   key [char] 0 - 0 do  i i * remember  loop  recall
   here swap - 1 cells / . cr ;
