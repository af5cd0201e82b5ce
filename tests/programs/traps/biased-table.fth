\ A table that is indexed from a character, so that its base lies in other data or in none.
variable before
create counts  0 , 0 , 0 ,
counts char 1 cells - constant by-digit
create tail  0 , 0 , 0 ,

: count-digit ( char -- )  cells by-digit +  1 swap +! ;
: mark ( char -- )  [char] 1 - cells tail +  7 swap ! ;

: main
   key  5 before !  10 counts 2 cells + !
   4 0 do  dup count-digit  counts 2 cells + @ .  loop
   1 tail 2 cells + !  mark  tail 2 cells + @ .  before @ . cr ;
