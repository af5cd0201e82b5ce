\ Control structures. They are the kernel's, but take an address from HERE as well as one of their own.

PRIVATE
: REAL-MARK ( addr tag -- real tag )  \ An open structure, as the kernel's words want it.
   SWAP ?REAL SWAP ;
: SIGNED-LOOP, ( do-sys xt -- )  \ End a counted loop with a word that steps it.
   >R REAL-MARK R> LOOP, ;

PUBLIC
EXPORT IF BEGIN DO I [COMPILE] IMMEDIATE
SYNONYM LEAVE LAST-TURN
SYNONYM COMPILE FIG-COMPILE
SYNONYM LITERAL FIG-LITERAL
: THEN ( -- )  \ End an IF.
   REAL-MARK THEN, ; IMMEDIATE COMPILE-ONLY
: ELSE ( -- )  \ Start what is to run if the flag given to IF was zero.
   REAL-MARK POSTPONE ELSE ; IMMEDIATE COMPILE-ONLY
: END ( flag -- )  \ Go back to BEGIN if the flag is zero.
   REAL-MARK POSTPONE UNTIL ; IMMEDIATE COMPILE-ONLY
SYNONYM UNTIL END
: AGAIN ( -- )  \ Go back to BEGIN.
   REAL-MARK POSTPONE AGAIN ; IMMEDIATE COMPILE-ONLY
: WHILE ( flag -- )  \ Leave the loop, for just after REPEAT, if the flag is zero.
   1 ?PAIRS 1  POSTPONE IF 2 + ; IMMEDIATE COMPILE-ONLY
: REPEAT ( -- )  \ Go back to BEGIN, in a loop with WHILE.
   2 - REAL-MARK 2SWAP  OWN AGAIN THEN, ; IMMEDIATE COMPILE-ONLY
: LOOP ( -- )  \ Add one to the index, and go round again while it is below the limit.
   ['] (SIGNED-LOOP) SIGNED-LOOP, ; IMMEDIATE COMPILE-ONLY
: EXECUTE ( i*x cfa -- j*x )  \ Run the word whose code field address is given.
   >REAL EXECUTE ;
