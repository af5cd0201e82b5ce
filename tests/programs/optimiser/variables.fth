\ Variables that loops hold in registers must be right wherever else they can be seen.

variable total  variable shared  variable pointer  variable unread
7 value step
: look ( n -- )  ?dup if  1- recurse  total @ .  then ;
: reset ( n -- )  ?dup if  1- recurse  1 total !  then ;
: check ( n -- )  dup 6 = if  throw  else  drop  then ;

: seen ( -- )  8 0 do  step total +!  i unread !  i 5 = if  1 look  then  loop ;
: changed ( -- )  8 0 do  total @ 2* total !  i 3 = if  1 reset  2 to step  then  step total +!  loop ;
: thrown ( -- )  0 total !  9 0 do  i total +!  i check  loop ;
: aliased ( -- )  shared pointer !  5 0 do  1 shared +!  shared @ pointer @ +!  loop ;
: overlapping ( addr addr -- )  over @ >r  $11223344 over !  0 swap 1+ c!  @ r> + . ;

: main ( -- )
   seen total @ .  changed total @ .  ['] thrown catch . total @ .  aliased shared @ .
   shared pointer @ overlapping  2000 allot  here pad u< . cr ;
