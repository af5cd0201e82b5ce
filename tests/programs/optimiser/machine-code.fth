\ Machine code that is copied into optimised code.

code twice ( n -- n+1 n+1 )  r0 pop,  r0 r0 1 # add,  r0 push,  r0 push,  end-code

variable start
: main ( -- )
   5 start !  3 0 do  start @ twice 10 * + .  i twice . .  loop cr ;
