\ A short, hot word under CATCH in a loop. It throws now and then, from two calls down.
1 constant overdrawn   2 constant too-large
create balances 16 cells allot
variable seed   variable refusals
: random ( -- u )  seed @ 1664525 * 1013904223 + $ffffffff and dup seed !  16 rshift ;
: account ( n -- addr )  15 and cells balances + ;
: ?limit ( amount -- amount )  dup 250 > if  too-large throw  then ;
: withdraw ( amount n -- )  account  2dup @ > if  overdrawn throw  then  swap negate swap +! ;
: deposit ( amount n -- balance )  account tuck +! @ ;
: transfer ( amount from to -- balance )  >r  over ?limit swap withdraw  r> deposit ;
: attempt ( sum -- sum' )
   random  dup 255 and  over 8 rshift  rot 12 rshift
   ['] transfer catch ?dup if  refusals +!  drop 2drop  else  +  then ;
: main ( -- )
   key [char] 0 - dup seed !  0 refusals !  16 0 do  2000 i account !  loop
   0 swap 8000 * 0 do  attempt  loop  u. cr  refusals @ u. cr ;
