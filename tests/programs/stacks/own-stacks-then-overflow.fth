\ Recursion runs on a data stack in the dictionary, and the checks still work once it is left.
CREATE DS 400 CELLS ALLOT  VARIABLE HOME  VARIABLE N
: SUM ( n -- n' )  DUP IF  DUP 1- RECURSE +  THEN ;
: AWAY  SP@ HOME !  DS 390 CELLS + SP!  100 SUM .  HOME @ SP! ;
: DIVE  1 N +!  N @ IF RECURSE THEN  -1 N +! ;
: FLOOD  BEGIN  1  AGAIN ;
: MAIN  AWAY  ['] DIVE CATCH .  ['] FLOOD CATCH . CR ;
