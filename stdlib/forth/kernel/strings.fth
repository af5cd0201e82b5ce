\ Strings as an address and a length, and the words that take one from the source.

: OPEN-TEXT, ( -- addr )  \ Start compiling a string, whose characters are to be laid next.
   ['] (S") CALL,  HERE 0 , ;
: CLOSE-TEXT, ( addr -- )  \ Finish it.
   HERE OVER - 4 - SWAP !  0 C, ALIGN ;
: STRING, ( c-addr u -- )  \ Compile a string.
   OPEN-TEXT, -ROT TEXT, CLOSE-TEXT, ;
: SLITERAL ( c-addr u -- )  \ Compile a string, to be pushed when the definition runs.
   STRING, ; IMMEDIATE COMPILE-ONLY

\ A string that the library makes in passing lasts until a buffer's worth of later ones have been made.
2048 BUFFER: TRANSIENT-BUFFER ( -- addr )  \ Used round and round.
VARIABLE TRANSIENT-USED ( -- addr )  \ How much of it is behind us.
: TRANSIENT ( u -- addr )  \ Room for u bytes, for a while.
   DUP 1016 ?FITS  ALIGNED  DUP TRANSIENT-USED @ + 2048 > IF TRANSIENT-USED OFF THEN
   TRANSIENT-BUFFER TRANSIENT-USED @ +  SWAP TRANSIENT-USED +! ;
: >TRANSIENT ( c-addr u -- c-addr' u )  \ Copy a string there, with a zero after it.
   DUP 1+ TRANSIENT SWAP  2DUP 2>R SWAP ZPLACE 2R> ;

\ The source may keep the address of a string that it interprets, so these have a buffer of their own.
\ Each follows a cell that holds its size. When the buffer is full, it is used again from the end of
\ the last string that the dictionary points at. Once that leaves too little, new strings are transient.
4096 CONSTANT /QUOTED ( -- u )  \ The size of the buffer.
/QUOTED BUFFER: QUOTED-BUFFER ( -- addr )
VARIABLE QUOTED-USED ( -- addr )  \ The offset of the next string.
VARIABLE QUOTED-KEPT ( -- addr )  \ The strings before this offset are there for good.
$40000 CONSTANT LONGEST-SCAN ( -- u )  \ A dictionary larger than this is taken to point at every string.
: HIGHEST-KEPT ( -- u )  \ The highest offset among the strings that a cell of the dictionary points at, or 0.
   HERE DP-FLOOR @ - LONGEST-SCAN U> IF  QUOTED-USED @ EXIT  THEN
   0  HERE ALIGNED DP-FLOOR @ ALIGNED ?DO
      I @ QUOTED-BUFFER -  DUP QUOTED-USED @ U< AND UMAX
   4 +LOOP ;
: QUOTED-SPENT? ( -- flag )  \ True if too much of the buffer is kept for the rest to go round.
   QUOTED-KEPT @ /QUOTED 2/ U> ;
: PAST-QUOTED ( u -- u' )  \ Step an offset over a string, whose size an overrun may have spoilt.
   DUP QUOTED-BUFFER + @ /QUOTED UMIN 4 UMAX -4 AND + ;
: RECYCLE-QUOTED ( -- )  \ Go back to the end of the strings that are kept.
   HIGHEST-KEPT  QUOTED-KEPT @ BEGIN  2DUP U> WHILE  PAST-QUOTED  REPEAT
   DUP QUOTED-KEPT !  QUOTED-SPENT? IF  DROP /QUOTED  THEN  QUOTED-USED !  DROP ;
: KEEP-QUOTED ( -- )  \ Keep all the strings so far, as a saved program must.
   QUOTED-USED @ QUOTED-KEPT ! ;
: QUOTED-FITS? ( u -- flag )  \ True if the buffer has u bytes left.
   QUOTED-USED @ + /QUOTED U> 0= ;
: QUOTED-ROOM ( u -- addr )  \ Room for a string of u bytes from the source.
   DUP 1016 ?FITS  DUP ALIGNED CELL+
   DUP QUOTED-FITS? QUOTED-SPENT? OR 0= IF RECYCLE-QUOTED THEN
   DUP QUOTED-FITS? 0= IF  DROP TRANSIENT EXIT  THEN
   NIP  QUOTED-BUFFER QUOTED-USED @ +  2DUP !  SWAP QUOTED-USED +!  CELL+ ;
: >QUOTED ( c-addr u -- c-addr' u )  \ Copy a string there, with a zero after it.
   DUP 1+ QUOTED-ROOM SWAP  2DUP 2>R SWAP ZPLACE 2R> ;

: QUOTE-NOW ( "text<quote>" -- c-addr u )  \ A string from the input.
   PARSE-TEXT >QUOTED ;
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
   PARSE-TEXT DUP 1+ QUOTED-ROOM  DUP >R PLACE R> ;
: COUNTED, ( "text<quote>" -- )  \ Compile one.
   OPEN-TEXT,  PARSE-TEXT DUP 255 ?FITS  DUP C, TEXT,  CLOSE-TEXT,  POSTPONE DROP ;
DUAL C" COUNTED-NOW COUNTED, ( "text<quote>" -- c-addr )  \ The text up to a quote, after a count byte.

: ABORT-NOW ( flag "text<quote>" -- )  \ Fail with a string from the input if the flag is true.
   PARSE-TEXT >TRANSIENT (ABORT") ;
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
   PARSE-TEXT DUP 5 + QUOTED-ROOM  DUP >R $! R> ;
: $, ( "text<quote>" -- )  \ Compile one.
   QUOTE, POSTPONE INLINE>$ ;
DUAL $" $-NOW $, ( "text<quote>" -- str )  \ The text up to a quote, as a length cell, the characters and a zero.
