\ geosFORTH's screen editor. It works on the screen in SCR.

PRIVATE
VARIABLE EDITING-LINE ( -- addr )  \ Holds what ^LN does.
PUBLIC
: ^LN ( -- addr )  \ Holds the number of the line being edited.
   EDITING-LINE >CELL ;
: ^LA ( -- addr )  \ The address of that line.
   EDITING-LINE CELL@ EDITED-LINE >CELL ;
: ^CL ( -- n )  \ How many characters it can have: 64, or 63 on the last line.
   EDITING-LINE CELL@ 15 = C/L + ;
: ^ED ( addr n -- )  \ Edit n characters in place, up to Return, and pad them with spaces.
   2DUP OWN -TRAILING NIP >R  REAL-SPAN  OVER R@ .PRINTABLE  2DUP R> EDIT-ON /STRING BLANK ;
: ^EL ( line -- )  \ Edit a line.
   EDITING-LINE !  ^LA UPDATE ^CL ^ED ;
: ^IL ( line -- )  \ Insert a blank line, and lose the last.
   SPREAD-LINES ;
SYNONYM ^VS LIST ( n -- )  \ Show a screen.
: ^IS ( n -- )  \ Type in a new screen, a line at a time.
   DUP BUFFER B/BUF BLANK UPDATE  SCR !  16 0 DO  CR I 3 .R SPACE  I ^EL  LOOP ;

\ LIST puts line 0 on row 2 of a clear screen.
PRIVATE
: POINTED-LINE ( -- line )  \ Wait for the button to come up, and give the line that was under the pointer.
   ?MOUSE DROP 8 / 2 -  BEGIN  WAIT ?BUTTON 0= UNTIL ;
: CHOSEN-LINE ( -- line )  \ Wait for a click or, as a window has no such rows, a hexadecimal digit.
   BEGIN  DESKTOP? KEY? OR 0= WHILE  ?BUTTON IF  POINTED-LINE EXIT  THEN  WAIT  REPEAT
   KEY 16 DIGIT? 0= IF 16 THEN ;
PUBLIC
: ^ES ( n -- )  \ Edit a screen. Click a line, or type its number as one hexadecimal digit; anything else ends.
   0 16 MOUSEON  BEGIN  12 EMIT DUP LIST  CHOSEN-LINE DUP 16 U< WHILE
      31 EMIT 4 EMIT DUP 2 + EMIT  ^EL
   REPEAT  2DROP MOUSEOFF ;
