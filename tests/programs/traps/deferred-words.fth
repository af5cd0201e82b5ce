\ Deferred words and variables whose actions differ in stack effect, and change while they run.
defer action
: second ( -- 2 20 )  2 20 ;
: first ( -- 1 )  ['] second is action  1 ;
' first is action
variable hook
: twice ( xt -- )  dup >r execute r> execute ;
: greet  ." hi " ;
: silence  ['] greet hook ! ;
' silence hook !

: main
   key [char] 0 - 0 do  action  depth .  hook @ twice  loop
   begin  depth  while  .  repeat
   ['] first ['] action defer!  action .  action-of action ['] second = . cr ;
