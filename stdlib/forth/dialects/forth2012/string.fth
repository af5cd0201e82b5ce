\ The String word set and its extensions.

PRIVATE
\ A substitution is the one before it, then its name and its text for 2@. All are in the heap.
VARIABLE SUBSTITUTIONS ( -- addr )  \ The newest.
: SUBSTITUTION>TEXT ( substitution -- addr )  \ Where its text is noted.
   12 + ;
: FIND-SUBSTITUTION ( c-addr u -- substitution | 0 )  \ The substitution of that name.
   SUBSTITUTIONS BEGIN  @ DUP WHILE  >R 2DUP R@ CELL+ 2@ SAME? R> SWAP UNTIL THEN  NIP NIP ;
: NEW-SUBSTITUTION ( c-addr u -- substitution )  \ Make one that has no text.
   SAVE-MEM  20 ALLOCATE THROW >R  R@ CELL+ 2!  0 0 R@ SUBSTITUTION>TEXT 2!
   SUBSTITUTIONS @ R@ !  R@ SUBSTITUTIONS !  R> ;

2VARIABLE RESULT-ROOM ( -- addr )  \ What is left of the result's buffer. Its length goes negative if that is too small.
VARIABLE #SUBSTITUTED ( -- addr )  \ How many names have been replaced.
: +RESULT ( c-addr u -- )  \ Add to the result, if there is room.
   RESULT-ROOM 2@  2DUP 4 PICK /STRING RESULT-ROOM 2!  ROT TUCK < IF  3DROP  ELSE  MOVE  THEN ;
: +SUBSTITUTED ( c-addr u -- )  \ Add what a name stands for, given with a percent sign at each end.
   DUP 2 = IF  1- +RESULT EXIT  THEN
   2DUP 1 /STRING 1- FIND-SUBSTITUTION ?DUP IF  NIP NIP SUBSTITUTION>TEXT 2@  1 #SUBSTITUTED +!  THEN  +RESULT ;
: SPLIT-AT ( c-addr u u' -- c-addr' u' c-addr u-u' )  \ Take the start off a string, leaving u' characters.
   OVER SWAP - >R  OVER SWAP R@ /STRING ROT R> ;
: SUBSTITUTE-NEXT ( c-addr u -- c-addr' u' )  \ Add the text up to the end of the next name.
   2DUP '%' SCAN NIP SPLIT-AT +RESULT  DUP 0= IF EXIT THEN
   2DUP 1 /STRING '%' SCAN NIP ?DUP IF  1- SPLIT-AT +SUBSTITUTED  ELSE  0 SPLIT-AT +RESULT  THEN ;
: OVERLAP? ( c-addr1 u1 c-addr2 u2 -- flag )  \ True if two strings share a byte.
   BOUNDS 2SWAP BOUNDS  ROT UMAX -ROT UMIN U< ;

CREATE LINE-FEED ( -- c-addr )  10 ,

PUBLIC
EXPORT -TRAILING /STRING BLANK CMOVE CMOVE> COMPARE SEARCH SLITERAL
: REPLACES ( c-addr1 u1 c-addr2 u2 -- )  \ Make the second string a name that SUBSTITUTE replaces with the first.
   2DUP FIND-SUBSTITUTION ?DUP IF  NIP NIP  ELSE  NEW-SUBSTITUTION  THEN  SUBSTITUTION>TEXT >R
   SAVE-MEM  R@ 2@ DROP FREE DROP  R> 2! ;
: SUBSTITUTE ( c-addr1 u1 c-addr2 u2 -- c-addr2 u3 n )  \ Copy a string to a buffer, replacing each %name%. n is how many, or negative on failure.
   2OVER 2OVER OVERLAP? IF  2SWAP 2DROP DROP 0 -78 EXIT  THEN
   OVER >R  RESULT-ROOM 2!  #SUBSTITUTED OFF  BEGIN  DUP WHILE  SUBSTITUTE-NEXT  REPEAT  2DROP
   R> RESULT-ROOM 2@ 0< IF  DROP 0 -78  ELSE  OVER - #SUBSTITUTED @  THEN ;
: UNESCAPE ( c-addr1 u1 c-addr2 -- c-addr2 u2 )  \ Copy a string, doubling each percent sign.
   DUP 2SWAP BOUNDS ?DO  I C@ '%' = IF  '%' OVER C! 1+  THEN  I C@ OVER C! 1+  LOOP  OVER - ;

\ Beyond the standard.
EXPORT PLACE SKIP SCAN BOUNDS
SYNONYM TOUPPER >UPPER
SYNONYM CSTRING>SSTRING ZCOUNT
: NEWLINE ( -- c-addr u )  \ What ends a line in a file: a line feed.
   LINE-FEED 1 ;
: +PLACE ( c-addr u to -- )  \ Add to the end of a string that has a count byte.
   2DUP C@ + DUP 255 ?FITS  OVER 2>R  COUNT + SWAP MOVE  2R> C! ;
: STR= ( c-addr1 u1 c-addr2 u2 -- flag )  \ True if two strings are the same.
   COMPARE 0= ;
: STR< ( c-addr1 u1 c-addr2 u2 -- flag )  \ True if the first string sorts before the second.
   COMPARE 0< ;
: STRING-PREFIX? ( c-addr1 u1 c-addr2 u2 -- flag )  \ True if the first string starts with the second.
   TUCK 2>R MIN 2R> COMPARE 0= ;
: STRING, ( c-addr u -- )  \ Lay a string in the dictionary, after a count byte, and align.
   DUP 255 ?FITS  DUP C, TEXT, ALIGN ;
: ," ( "text<quote>" -- )  \ Lay the text up to a quote in the same way.
   PARSE-TEXT OWN STRING, ;
SYNONYM S>NUMBER? NUMBER? ( c-addr u -- d flag )  \ Read a number, as the interpreter would.
