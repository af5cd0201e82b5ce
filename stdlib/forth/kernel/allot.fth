\ Moving the dictionary pointer, within its bounds.

: RETREAT ( n -- )  \ ALLOT a negative amount.
   DUP NEGATE HERE DP-FLOOR @ - U> -8 Z" ALLOT gives back more than the dictionary holds" ?FAIL
   ADVANCE TRIM ;
: CHECKED-ALLOT ( n -- )  \ ALLOT, within bounds.
   DUP 0< IF  RETREAT EXIT  THEN
   DUP HERE +  DUP DP-LIMIT @ U> IF  OVER RARELY ?ROOM  THEN  DP !  DROP ;
RESOLVE ALLOT CHECKED-ALLOT
