\ The reference word set. The assembler word set is shared by every dialect.

PUBLIC
EXPORT K ABORT" THRU INDEX
SYNONYM COM INVERT
SYNONYM I' I' ( -- n )  \ In a word that a loop calls, that loop's index. In the loop itself, its limit.
: <> ( n1 n2 -- flag )  \ True if the two differ.
   <> NEGATE ; INLINE
SYNONYM S0 EMPTY-ADDRESS
SYNONYM USER USER-VARIABLE

\ These two loops treat their index and limit as unsigned.
PRIVATE
: STEP-UP ( u limit index -- done? limit index' )  \ Add to the index. The loop is done once it exceeds the limit.
   MAGNITUDE ROT MAGNITUDE +  2DUP SWAP MAGNITUDE >  -ROT >CELL ;
: STEP-DOWN ( u limit index -- done? limit index' )  \ Take from the index. The loop is done once it is at most the limit.
   MAGNITUDE ROT MAGNITUDE -  2DUP SWAP MAGNITUDE <=  -ROT >CELL ;
: UNSIGNED-LOOP, ( do-sys xt -- )  \ End a counted loop with one of those.
   POSTPONE 2R> COMPILE, POSTPONE 2>R
   3 ?PAIRS ?REAL 1 POSTPONE UNTIL  POSTPONE UNLOOP  -1 #LOOPS +! ;
PUBLIC
: /LOOP ( u -- )  \ Add u to the index, and go round again until it exceeds the limit, unsigned.
   ['] STEP-UP UNSIGNED-LOOP, ; IMMEDIATE COMPILE-ONLY
: \LOOP ( u -- )  \ Take u from the index, and go round again until it is at most the limit, unsigned.
   ['] STEP-DOWN UNSIGNED-LOOP, ; IMMEDIATE COMPILE-ONLY

: <CMOVE ( from to n -- )  \ Copy n bytes, starting with the last.
   ROT ?REAL -ROT REAL-SPAN CMOVE> ;
: -MATCH ( addr1 n1 addr2 n2 -- addr3 flag )  \ Look for the second text in the first. Give where it ends and 0, or where the first does and 1.
   REAL-TEXT 2>R  OVER SWAP REAL-TEXT 2R> MATCH-TEXT  ROT + >CELL  SWAP 0= NEGATE ;
: -TEXT ( addr1 n addr2 -- n2 )  \ 0 if two texts are the same, or else the difference of the first characters that differ.
   ?REAL -ROT REAL-TEXT BOUNDS ?DO  I C@ OVER C@ - ?DUP IF  NIP UNLOOP EXIT  THEN  1+  LOOP  DROP 0 ;

: ASCII ( "name" -- char )  \ The first character of the next name, compiled if compiling.
   CHAR ?LITERAL, ; IMMEDIATE
: TEXT ( char "text" -- )  \ Take text as WORD does, and put it at PAD with spaces up to 64 characters.
   PARSE-PAST DUP 255 ?FITS  PAD C/L BLANK  PAD SWAP 255 MIN MOVE ;
: NUMBER ( addr -- d )  \ The double that a counted string spells.
   COUNTED-NUMBER SPLIT ;

: OCTAL ( -- )  \ Use base eight.
   8 BASE ! ;
: H. ( n -- )  \ Print a number in hexadecimal, unsigned, and a space.
   MAGNITUDE H. ;
: O. ( n -- )  \ Print a number in octal, unsigned, and a space.
   MAGNITUDE 8 UNSIGNED-TEXT TYPE SPACE ;
: U.R ( u width -- )  \ Print an unsigned number at the right of a field.
   SWAP MAGNITUDE SWAP U.R ;
: BELL ( -- )  \ Beep.
   7 EMIT ;
: PAGE ( -- )  \ Clear the screen.
   12 EMIT ;
: MS ( n -- )  \ Wait for about n milliseconds.
   MAGNITUDE 9 + 10 /  OS_ReadMonotonicTime + WAIT-UNTIL ;

: LAST ( -- addr )  \ Holds the address of the newest word's name, which starts with a count byte.
   LAST-NAME DUP @ EXPOSE DROP >CELL ;
: OFFSET ( -- addr )  \ Holds a number that is added to each screen's.
   OFFSET >CELL ;
: LINE ( n -- addr )  \ The address of a line of the screen in SCR.
   EDITED-LINE >CELL ;
: WHERE ( -- )  \ Show the newest word and the screen that was used last.
   S" Last word: " TYPE  LAST-NAME @ NAME>STRING TYPE
   BUFFER-CLOCK @ IF  S" , last screen: " TYPE  PREV @ @ MAGNITUDE 0 .R  THEN  CR ;
