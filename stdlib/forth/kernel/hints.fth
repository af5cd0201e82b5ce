\ What the library can tell the optimiser about its own code.

\ Use it on the argument of a slow path's call, behind a test that cannot be decided while compiling.
\ The optimiser then leaves that call out of line, and keeps its cost off the quick path.
ROUTINE RARELY rarely ( n -- n )  \ Say that this branch is seldom taken.
   PURE
