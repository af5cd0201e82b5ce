\ GEOS's screen and mouse, on MODE 0. Positions are in pixels from the top left, and a character is 8 by 8.

PUBLIC
640 CONSTANT COLS ( -- n )  \ The width of the screen, in pixels.
256 CONSTANT ROWS ( -- n )  \ Its height.
8 CONSTANT PPL ( -- n )  \ The height of a line of text.

\ OUT and ROW are read from the cursor when their address is asked for. If the program has then
\ changed either, the cursor is moved before the next character is printed.
PRIVATE
2VARIABLE TEXT-PLACE ( -- addr )  \ The column and the row, as the program sees them.
2VARIABLE PLACE-GIVEN ( -- addr )  \ What they were when they were read.
: CURSOR-NOW ( -- column row )  \ Where the next character goes, in characters.
   DESKTOP? IF  OUTPUT-COLUMN @ OUTPUT-ROW @  ELSE  TEXT-CURSOR  THEN ;
: PLACE-CHANGED? ( -- flag )  \ True if the program has stored in OUT or ROW.
   TEXT-PLACE 2@ PLACE-GIVEN 2@ D= 0= ;
: FOLLOW-PLACE ( -- )  \ Move the cursor there, if it has.
   PLACE-CHANGED? IF
      TEXT-PLACE 2@ 2DUP PLACE-GIVEN 2!  31 EMIT  SWAP 8 / 79 MIN EMIT  8 / EMIT
   THEN ;
VECTOR BEFORE-PRINTING ( -- )  \ Does so, in a program that has asked for either.
: READ-PLACE ( -- )  \ Bring OUT and ROW up to date.
   ASSIGN BEFORE-PRINTING TO-DO FOLLOW-PLACE
   PLACE-CHANGED? 0= IF  CURSOR-NOW SWAP 8 * SWAP 8 *  2DUP TEXT-PLACE 2! PLACE-GIVEN 2!  THEN ;
: PLACED-EMIT ( char -- )  \ What EMIT does outside the desktop.
   BEFORE-PRINTING OS_WriteC ;
: PLACED-TYPE ( c-addr u -- )  \ What TYPE does there.
   BEFORE-PRINTING WRITE-TEXT ;
RESOLVE EMIT PLACED-EMIT
RESOLVE TYPE PLACED-TYPE
PUBLIC
: OUT ( -- addr )  \ Holds the pixel column at which the next character is printed.
   READ-PLACE TEXT-PLACE CELL+ >CELL ;
: ROW ( -- addr )  \ Holds the pixel row at which it is printed.
   READ-PLACE TEXT-PLACE >CELL ;

PRIVATE
: FILL-SCREEN ( byte -- )  \ Cover the screen with a row of eight pixels, reversed on alternate lines unless it is solid.
   2 23 VDU2  4 0 DO  DUP OS_WriteC  DUP DUP 255 <> XOR OS_WriteC  LOOP  DROP
   16 0 GCOL  0 0 1279 1023 RECTANGLE-FILL  0 1 GCOL ;
PUBLIC
: CLS ( pattern -- )  \ Clear the screen: to the background for 0, the foreground for 1, or else a mixture.
   12 EMIT  DUP 0<> DESKTOP? 0= AND IF  1 = IF 255 ELSE $55 THEN FILL-SCREEN  ELSE  DROP  THEN ;
: SCROLL ( -- )  \ Move the text up by a line.
   DESKTOP? IF  10 EMIT  ELSE  7 23 VDU2  3 0 VDU2  6 0 DO OS_WriteI+0 LOOP  THEN ;

PRIVATE
VARIABLE MOUSE-ON ( -- addr )  \ True between MOUSEON and MOUSEOFF.
2VARIABLE MOUSE-PLACE ( -- addr )  \ Where it was last seen.
: POINTER ( n -- )  \ Show or hide the pointer, outside the desktop.
   DESKTOP? IF  DROP  ELSE  106 SWAP 0 OS_Byte 3DROP  THEN ;
PUBLIC
: ?MOUSE ( -- y x )  \ Where the mouse is or, if it is off, where it last was.
   MOUSE-ON @ IF  MOUSE DROP  1023 SWAP - 2 ARSHIFT SWAP 2/  MOUSE-PLACE 2!  THEN  MOUSE-PLACE 2@ ;
: ?BUTTON ( -- flag )  \ True if a button of the mouse is down.
   MOUSE NIP NIP 0<> NEGATE ;
: MOUSEON ( x y -- )  \ Show the pointer, at a place.
   1 POINTER  3 WORD-BLOCK C!  4 * 1023 SWAP - WORD-BLOCK 3 + W!  2* WORD-BLOCK 1+ W!
   21 WORD-BLOCK OS_Word  MOUSE-ON ON ;
: MOUSEOFF ( -- )  \ Hide the pointer, and stop following it.
   ?MOUSE 2DROP  MOUSE-ON OFF  0 POINTER ;
