\ Words that use their callers' return addresses, called directly and by token.
: ?leave ( flag -- )  if  r> drop  then ;
: ?leave-two ( flag -- )  if  r> drop r> drop  then ;
: inner ( n -- n )  dup 1 = ?leave-two  1 . ;
: outer ( n -- n )  dup 0= ?leave  inner  2 . ;
: executed ( n xt -- n )  over 2 = swap execute  4 . ;

: yield ( -- )  r> r> swap >r >r ;
: bracketed ( -- )  ." [ "  yield  ." ] " ;
: wrapped ( -- )  bracketed ." middle " ;

: call ( addr -- )  >r ;
: each ( n -- i )  r> swap 0 do  i swap dup >r call r>  loop  drop ;
: squares ( n -- )  each dup * . ;

: main
   key [char] 0 -
   dup 0 do  i outer ['] ?leave executed . cr  loop
   wrapped squares cr ;
