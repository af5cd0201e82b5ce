\ Blocks of mixed sizes keep their contents, and the cached ones are neither lost nor freed twice.

variable seed  variable faults
: choose ( n -- u )  seed @ 1664525 * 1013904223 + dup seed !  16 rshift * 16 rshift ;
: expect ( flag -- )  0= if  1 faults +!  then ;

64 constant #slots
create slots  #slots 2* cells allot
: slot ( i -- addr )  2* cells slots + ;
: any-size ( -- u )  8 choose if  4 choose if  40  else  270  then  else  1500  then  choose ;
: holds? ( addr u char -- flag )  true 2swap over + swap ?do  over i c@ = and  7 +loop  nip ;
: stamp ( addr u i -- )  >r  2dup r@ slot 2!  r> fill ;
: empty ( i -- )  dup slot 2@ 2 pick holds? expect  slot dup 2@ drop free throw  0 0 rot 2! ;
: refill ( i -- )  dup empty  any-size dup allocate throw swap  rot stamp ;
: stretch {: n | u -- :}
   any-size to u  n slot 2@ swap u resize throw  tuck swap u min n holds? expect  u n stamp ;

: churn ( -- )  1500 0 do  #slots choose  4 choose if  refill  else  stretch  then  loop  #slots 0 do  i empty  loop ;
: twice ( u -- )  allocate throw  dup free .  dup free .  8 resize . drop ;
: chain ( -- addr )  0  2000 0 do  20 allocate throw  tuck !  loop ;
: unchain ( addr -- )  begin  ?dup while  dup @ swap free throw  repeat ;
\ The small blocks must be joined again to make the large one, so both lie in the same memory.
: reused? ( -- flag )  chain dup unchain  30000 allocate throw  - abs 60000 < ;

: main ( -- )
   slots #slots 2* cells erase  churn  faults @ . cr
   0 twice  24 twice  244 twice  245 twice  cr
   reused? . cr ;
