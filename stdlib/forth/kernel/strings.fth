\ Strings as an address and a length, and the words that take one from the source.

: OPEN-TEXT, ( -- addr )  \ Start compiling a string, whose characters are to be laid next.
   ['] (S") CALL,  HERE 0 , ;
: CLOSE-TEXT, ( addr -- )  \ Finish it.
   HERE OVER - 4 - SWAP !  0 C, ALIGN ;
: STRING, ( c-addr u -- )  \ Compile a string.
   OPEN-TEXT, -ROT TEXT, CLOSE-TEXT, ;
: SLITERAL ( c-addr u -- )  \ Compile a string, to be pushed when the definition runs.
   STRING, ; IMMEDIATE COMPILE-ONLY

\ An interpreted string lasts until a buffer's worth of later ones have been made.
2048 BUFFER: TRANSIENT-BUFFER ( -- addr )  \ Used round and round.
VARIABLE TRANSIENT-USED ( -- addr )  \ How much of it is behind us.
: TRANSIENT ( u -- addr )  \ Room for u bytes, for a while.
   DUP 1016 ?FITS  ALIGNED  DUP TRANSIENT-USED @ + 2048 > IF TRANSIENT-USED OFF THEN
   TRANSIENT-BUFFER TRANSIENT-USED @ +  SWAP TRANSIENT-USED +! ;
: >TRANSIENT ( c-addr u -- c-addr' u )  \ Copy a string there, with a zero after it.
   DUP 1+ TRANSIENT SWAP  2DUP 2>R SWAP ZPLACE 2R> ;

: QUOTE-NOW ( "text<quote>" -- c-addr u )  \ A string from the input.
   PARSE-TEXT >TRANSIENT ;
: QUOTE, ( "text<quote>" -- )  \ Compile one.
   PARSE-TEXT STRING, ;
DUAL S-QUOTE QUOTE-NOW QUOTE, ( "text<quote>" -- c-addr u )  \ The text up to a quote.

: PRINT-NOW ( "text<quote>" -- )  \ Print a string from the input.
   PARSE-TEXT TYPE ;
: PRINT, ( "text<quote>" -- )  \ Compile code that does.
   QUOTE, POSTPONE TYPE ;
DUAL ." PRINT-NOW PRINT, ( "text<quote>" -- )  \ Print the text up to a quote.
: .( ( "text<paren>" -- )  \ Print the text up to a closing bracket, even while compiling.
   ')' PARSE NOTE-TEXT TYPE ; IMMEDIATE

: COUNTED-NOW ( "text<quote>" -- c-addr )  \ A counted string from the input.
   PARSE-TEXT DUP 1+ TRANSIENT  DUP >R PLACE R> ;
: COUNTED, ( "text<quote>" -- )  \ Compile one.
   OPEN-TEXT,  PARSE-TEXT DUP 255 ?FITS  DUP C, TEXT,  CLOSE-TEXT,  POSTPONE DROP ;
DUAL C" COUNTED-NOW COUNTED, ( "text<quote>" -- c-addr )  \ The text up to a quote, after a count byte.

: ABORT-NOW ( flag "text<quote>" -- )  \ Fail with a string from the input if the flag is true.
   QUOTE-NOW (ABORT") ;
: ABORT, ( "text<quote>" -- )  \ Compile code that does.
   QUOTE, POSTPONE (ABORT") ;
DUAL ABORT" ABORT-NOW ABORT, ( flag "text<quote>" -- )  \ If the flag is true, abort with the text up to a quote.

\ ARMForth's strings: a cell that holds the length, the text, and a zero byte.
: $@ ( str -- c-addr u )  \ The text of a string.
   DUP CELL+ SWAP @ ; INLINE
: $! ( c-addr u str -- )  \ Set the text of a string.
   2DUP 2>R CELL+ ZPLACE 2R> ! ;
: >$ ( c-addr u -- str )  \ Copy text to a transient string.
   DUP 5 + TRANSIENT  DUP >R $! R> ;
: INLINE>$ ( c-addr u -- str )  \ A compiled string already has that layout.
   DROP 4 - ; INLINE
: $-NOW ( "text<quote>" -- str )  \ A string from the input.
   PARSE-TEXT >$ ;
: $, ( "text<quote>" -- )  \ Compile one.
   QUOTE, POSTPONE INLINE>$ ;
DUAL $" $-NOW $, ( "text<quote>" -- str )  \ The text up to a quote, as a length cell, the characters and a zero.
