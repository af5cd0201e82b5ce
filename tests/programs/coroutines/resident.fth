\ test: dialect armforth
\ test: mode 4
\ Errors, QUIT and FORGET at the prompt leave the system on its own stacks.
: COUNTING BEGIN DUP YIELD DROP 1+ AGAIN ;
' COUNTING COROUTINE BUILT-IN  7 BUILT-IN RESUME DROP
