\ Gforth's further loops and exits.

PRIVATE
: GUARDED-DO, ( xt -- do-sys )  \ Start a loop that is skipped unless a word is true of its limit and index.
   >R POSTPONE 2DUP POSTPONE DO 2DROP  R> COMPILE, POSTPONE 0=  POSTPONE IF POSTPONE LEAVE THEN,  HERE 3 ;
: DOWN-STEP ( u index limit -- n )  \ The step for +LOOP that goes down by u, but ends rather than reach the limit.
   - OVER = - NEGATE ;

PUBLIC
EXPORT K I'
: +DO ( limit index -- )  \ Start a counted loop, which is skipped unless the index is below the limit.
   ['] > GUARDED-DO, ; IMMEDIATE COMPILE-ONLY
: U+DO ( limit index -- )  \ The same, unsigned.
   ['] U> GUARDED-DO, ; IMMEDIATE COMPILE-ONLY
: -DO ( limit index -- )  \ Start a loop for -LOOP, which is skipped unless the index is above the limit.
   ['] < GUARDED-DO, ; IMMEDIATE COMPILE-ONLY
: U-DO ( limit index -- )  \ The same, unsigned.
   ['] U< GUARDED-DO, ; IMMEDIATE COMPILE-ONLY
: -LOOP ( u -- )  \ Subtract u from the index, and go round again while it is above the limit.
   POSTPONE I POSTPONE I' POSTPONE DOWN-STEP POSTPONE +LOOP ; IMMEDIATE COMPILE-ONLY
: FOR ( n -- )  \ Start a loop whose index goes from n down to 0.
   0 LITERAL, POSTPONE SWAP POSTPONE DO ; IMMEDIATE COMPILE-ONLY
: NEXT ( -- )  \ End a FOR.
   -1 LITERAL, POSTPONE +LOOP ; IMMEDIATE COMPILE-ONLY
: ?LEAVE ( flag -- )  \ Leave the loop if the flag is true.
   POSTPONE IF POSTPONE LEAVE THEN, ; IMMEDIATE COMPILE-ONLY
: ?EXIT ( flag -- )  \ Return if the flag is true.
   POSTPONE IF EXIT, THEN, ; IMMEDIATE COMPILE-ONLY
: ?DUP-IF ( x -- x | )  \ The same as ?DUP IF.
   POSTPONE ?DUP POSTPONE IF ; IMMEDIATE COMPILE-ONLY
