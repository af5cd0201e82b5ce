\ The data stack fills as recursion unwinds, or in long runs of code with no call or loop.
VARIABLE N  DEFER DEEPER
: UNWINDING  N @ IF  -1 N +!  RECURSE  1 2 3 4 5 6 7 8 9 10  THEN ;
: BY-DEFER  N @ IF  -1 N +!  DEEPER  1 2 3 4 5 6 7 8 9 10  THEN ;
: LITERALS ( n -- )  0 DO  I POSTPONE LITERAL  LOOP ;
: LONG-RUNS  BEGIN  [ 700 LITERALS ]  AGAIN ;
: TRY ( xt -- )  3000 N !  CATCH . ;
: MAIN  ['] BY-DEFER IS DEEPER  ['] UNWINDING TRY  ['] BY-DEFER TRY  ['] LONG-RUNS TRY CR ;
