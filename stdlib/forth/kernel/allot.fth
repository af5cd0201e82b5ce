\ Moving the dictionary pointer, within its bounds.

: CHECKED-ALLOT ( n -- )  \ ALLOT, within bounds.
   DUP 0< IF
      DUP NEGATE HERE DP-FLOOR @ - U> -8 Z" ALLOT gives back more than the dictionary holds" ?FAIL
      ADVANCE TRIM
   ELSE  DUP ?ROOM ADVANCE  THEN ;
RESOLVE ALLOT CHECKED-ALLOT
