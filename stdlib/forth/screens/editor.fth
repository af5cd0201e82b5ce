\ The fig-Forth line editor. It works on the screen in SCR, with its cursor in R#.
\ A command's text is the rest of the line, or ends at a ^. With none, it uses what it had before.

PRIVATE
CREATE EDITOR  FORTH-WORDLIST VOCABULARY,
: EDITOR, ( -- )  \ Search it first, until the end of this definition.
   [ ' EDITOR >BODY ] LITERAL BORROW ;

C/L 1+ BUFFER: HELD-LINE ( -- addr )  \ The line or text that is held for putting in, as a counted string.
C/L 1+ BUFFER: SOUGHT-TEXT ( -- addr )  \ The text that is being looked for.
: TAKE-TEXT ( buffer "text" -- c-addr u )  \ Put any text that follows in a buffer, and give what is there.
   '^' PARSE NOTE-TEXT  DUP C/L ?FITS  C/L MIN  ?DUP IF  2 PICK PLACE  ELSE  DROP  THEN  COUNT ;

: EDITED-LINE ( line -- addr )  \ The address of a line.
   ?ON-SCREEN SCR @ (LINE) DROP ;
: PUT-TEXT ( c-addr u addr size -- )  \ Fill part of the screen with text and then spaces.
   ROT OVER MIN >R  OVER SWAP R@ /STRING 2SWAP R> MOVE  BLANK  UPDATE ;
: PUT-LINE ( c-addr u line -- )  \ Replace a line.
   EDITED-LINE C/L PUT-TEXT ;
: LINES-FROM ( line -- addr u )  \ The screen from a line on.
   DUP EDITED-LINE  16 ROT - C/L * ;
: CUT-TEXT ( addr u n -- )  \ Take n characters off the front of part of the screen.
   >R 2DUP R> OVER UMIN /STRING 2SWAP PUT-TEXT ;
: INSERT-TEXT ( c-addr n addr u -- )  \ Put text in front of part of the screen, whose end is lost.
   ROT OVER MIN >R  OVER SWAP R@ /STRING  2 PICK -ROT MOVE  R> MOVE  UPDATE ;
: HOLD-LINE ( line -- )  \ Copy a line to HELD-LINE.
   EDITED-LINE C/L -TRAILING HELD-LINE PLACE ;
: REPLACE-LINE ( line -- )  \ Put the held text on a line.
   HELD-LINE COUNT ROT PUT-LINE ;
: SPREAD-LINES ( line -- )  \ Move the lines down from one, which is left blank.
   BLANK-LINE C/L ROT LINES-FROM INSERT-TEXT ;

: CURSOR-PLACE ( -- column line )  \ Where the cursor is.
   R# @ B/BUF 1- UMIN C/L (U/MOD) ;
: BEFORE-CURSOR ( -- addr u )  \ Its line, up to it.
   CURSOR-PLACE EDITED-LINE SWAP ;
: AFTER-CURSOR ( -- addr u )  \ Its line, from it on.
   BEFORE-CURSOR C/L SWAP /STRING ;
: MOVE-CURSOR ( n -- )  \ Move it, and show its line with _ at its place.
   R# @ + 0 MAX B/BUF 1- MIN R# !
   CR SPACE BEFORE-CURSOR .PRINTABLE '_' EMIT AFTER-CURSOR .PRINTABLE SPACE  CURSOR-PLACE NIP DEC. ;

: MATCH-TEXT ( addr1 u1 addr2 u2 -- flag n )  \ Look for the second text in the first, and say where it ends or the first does.
   2 PICK OVER 2>R  SEARCH ROT DROP  SWAP OVER IF  2R> + SWAP -  ELSE  RDROP RDROP  THEN ;
: SEEK-SOUGHT ( addr u -- n )  \ How far into part of the screen the sought text ends. Fail if it is not there.
   SOUGHT-TEXT COUNT MATCH-TEXT  SWAP SOUGHT-TEXT C@ AND 0= IF  -24 Z" Text not found" RAISE  THEN ;
: SEEK-NEXT ( -- )  \ Put the cursor after the next copy of the sought text. If there is none, at the top.
   0 LINES-FROM R# @ B/BUF UMIN DUP >R /STRING  R# OFF  SEEK-SOUGHT R> + R# ! ;
: SEEK-GIVEN ( "text" -- )  \ The same, for text that follows.
   SOUGHT-TEXT TAKE-TEXT 2DROP SEEK-NEXT ;
: RUB-BACK ( n -- )  \ Delete characters before the cursor, closing up their line.
   R# @ UMIN  DUP NEGATE R# +!  AFTER-CURSOR ROT CUT-TEXT ;

SHARED
DUAL EDITOR EDITOR EDITOR, ( -- )  \ Search the line editor's words first.
: WHERE ( -- )  \ Show where loading a screen last failed, and get ready to edit there.
   FAILED-AT 2@ SCR ! R# !  CR S" SCR # " TYPE SCR @ DEC.  0 MOVE-CURSOR  EDITOR ;

' EDITOR >BODY CURRENT !
EXPORT LIST FLUSH SCR R#
SYNONYM LINE EDITED-LINE ( line -- addr )  \ The address of a line of the screen.
SYNONYM #LOCATE CURSOR-PLACE ( -- column line )  \ Where the cursor is.
SYNONYM #LEAD BEFORE-CURSOR ( -- addr n )  \ The cursor's line, up to the cursor.
SYNONYM #LAG AFTER-CURSOR ( -- addr n )  \ The cursor's line, from the cursor on.
: TEXT ( char "text" -- )  \ Hold the text up to a character.
   PARSE NOTE-TEXT C/L MIN HELD-LINE PLACE ;
: -MOVE ( addr line -- )  \ Copy 64 characters to a line.
   C/L SWAP PUT-LINE ;
SYNONYM MATCH MATCH-TEXT ( addr1 n1 addr2 n2 -- flag n )  \ Look for the second text in the first, and say where it ends or the first does.

SYNONYM H HOLD-LINE ( line -- )  \ Hold a copy of a line.
SYNONYM R REPLACE-LINE ( line -- )  \ Replace a line with the one that is held.
SYNONYM S SPREAD-LINES ( line -- )  \ Spread: move the lines down from this one, losing line 15.
: E ( line -- )  \ Erase a line.
   0 0 ROT PUT-LINE ;
: D ( line -- )  \ Delete a line and hold it, moving the later ones up.
   DUP HOLD-LINE  LINES-FROM C/L CUT-TEXT ;
: P ( line "text" -- )  \ Put the text that follows on a line.
   HELD-LINE TAKE-TEXT ROT PUT-LINE ;
: I ( line -- )  \ Insert the line that is held, moving the later ones down.
   DUP SPREAD-LINES REPLACE-LINE ;
: T ( line -- )  \ Type a line, hold it, and put the cursor at its start.
   DUP HOLD-LINE  C/L * R# !  0 MOVE-CURSOR ;
: L ( -- )  \ List the screen, and show the cursor.
   SCR @ LIST  0 MOVE-CURSOR ;
: CLEAR ( screen -- )  \ Make a screen blank, and choose it for editing.
   DUP BUFFER B/BUF BLANK UPDATE  SCR !  R# OFF ;
: COPY ( from to -- )  \ Copy a screen.
   SWAP BLOCK SWAP BUFFER B/BUF MOVE  UPDATE SAVE-BUFFERS ;

SYNONYM M MOVE-CURSOR ( n -- )  \ Move the cursor by n characters, and show its line.
SYNONYM DELETE RUB-BACK ( n -- )  \ Delete n characters before the cursor.
SYNONYM FIND SEEK-NEXT ( -- )  \ N, without showing the line.
: TOP ( -- )  \ Put the cursor at the start of the screen.
   R# OFF ;
: 1LINE ( -- flag )  \ Look for the same text in the rest of the cursor's line, and move past it or the line.
   AFTER-CURSOR SOUGHT-TEXT COUNT MATCH-TEXT R# +! ;
: F ( "text" -- )  \ Find the text that follows, and put the cursor after it.
   SEEK-GIVEN  0 MOVE-CURSOR ;
: N ( -- )  \ Find the next copy of the same text.
   SEEK-NEXT  0 MOVE-CURSOR ;
: B ( -- )  \ Move the cursor back over the text that was found.
   SOUGHT-TEXT C@ NEGATE MOVE-CURSOR ;
: X ( "text" -- )  \ Find the text that follows, and delete it.
   SEEK-GIVEN  SOUGHT-TEXT C@ RUB-BACK  0 MOVE-CURSOR ;
: TILL ( "text" -- )  \ Delete from the cursor to the end of the text that follows, within the line.
   SOUGHT-TEXT TAKE-TEXT 2DROP  AFTER-CURSOR 2DUP SEEK-SOUGHT CUT-TEXT  0 MOVE-CURSOR ;
: C ( "text" -- )  \ Insert the text that follows at the cursor, losing the end of the line.
   HELD-LINE TAKE-TEXT  AFTER-CURSOR  2 PICK OVER MIN >R  INSERT-TEXT  R> MOVE-CURSOR ;
