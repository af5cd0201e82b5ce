\ The vocabulary BASIC, for the keywords whose names some Forth has taken.

PRIVATE
CREATE BASIC  FORTH-WORDLIST VOCABULARY,
: BASIC, ( -- )  \ Search it first, until the end of this definition.
   [ ' BASIC >BODY ] LITERAL BORROW ;
: IN-BASIC ( -- )  \ What follows is in BASIC.
   [ ' BASIC >BODY ] LITERAL CURRENT ! ;

SHARED
DUAL BASIC BASIC BASIC, ( -- )  \ Search BASIC's MOVE, LINE and FILL first. Inside a definition, do so until it ends.
