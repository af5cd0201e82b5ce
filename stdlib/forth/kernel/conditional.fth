\ Choosing which parts of the source are read.

: NEXT-NAME ( "name" -- c-addr u )  \ The next name, from a later line if need be.
   BEGIN  PARSE-NAME DUP 0= WHILE
      2DROP REFILL 0= IF  -58 Z" This [IF] or [ELSE] has no [THEN]" RAISE  THEN
   REPEAT ;
: OPENS? ( c-addr u -- flag )  \ True if the name starts a conditional.
   2DUP S" [IF]" SAME? >R  2DUP S" [IFDEF]" SAME? >R  S" [IFUNDEF]" SAME?  2R> OR OR ;
: CLOSES? ( c-addr u -- flag )  \ True if the name ends one.
   2DUP S" [THEN]" SAME? >R  S" [ENDIF]" SAME?  R> OR ;

: SKIP-PART ( -- flag )  \ Skip the source up to the matching [ELSE], giving true, or [THEN].
   1 BEGIN
      NEXT-NAME 2>R
      2R@ OPENS? -  2R@ CLOSES? +
      2R> S" [ELSE]" SAME?  OVER 1 = AND IF  DROP TRUE EXIT  THEN
   DUP 0= UNTIL ;

ON-MACHINE NOTE-CONDITIONAL DROP
: [IF] ( flag -- )  \ If the flag is zero, skip the source up to the matching [ELSE] or [THEN].
   ?DUP 0= IF SKIP-PART THEN  IF  1 NOTE-CONDITIONAL  THEN ; IMMEDIATE
: [THEN] ( -- )  \ End an [IF].
   -1 NOTE-CONDITIONAL ; IMMEDIATE
: [ELSE] ( -- )  \ Skip the source up to the matching [ELSE] or [THEN].
   SKIP-PART 0= IF POSTPONE [THEN] THEN ; IMMEDIATE

: [DEFINED] ( "name" -- flag )  \ True if the word exists.
   NEED-NAME FIND-NAME 0<> ; IMMEDIATE
: [UNDEFINED] ( "name" -- flag )  \ True if it does not.
   POSTPONE [DEFINED] 0= ; IMMEDIATE
: [IFDEF] ( "name" -- )  \ Like [IF], on whether the word exists.
   POSTPONE [DEFINED] POSTPONE [IF] ; IMMEDIATE
: [IFUNDEF] ( "name" -- )  \ Like [IF], on whether the word is missing.
   POSTPONE [UNDEFINED] POSTPONE [IF] ; IMMEDIATE
