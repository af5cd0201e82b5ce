\ A busy word executes tokens of the library's that work on its return stack, found as it runs.
: TOKEN ( c-addr -- xt )  FIND DROP ;
: EARLY ( xt -- )  1 . EXECUTE 2 . ;
: INDICES ( xt -- )  3 0 DO  DUP EXECUTE .  LOOP DROP ;
: MAIN  2 0 DO  ['] CR EARLY  C" EXIT" TOKEN EARLY  C" I" TOKEN INDICES  LOOP CR ;
