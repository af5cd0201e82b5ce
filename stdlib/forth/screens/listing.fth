\ Showing screens.

PRIVATE
VARIABLE SCR ( -- addr )  \ Holds the number of the screen that was listed last, and that the editor changes.
VARIABLE R# ( -- addr )  \ Holds the offset of the editor's cursor in that screen.

: ?ON-SCREEN ( line -- line )  \ Fail unless a screen has a line of this number.
   DUP 16 U< 0= IF  -260 Z" Off the screen" 2DUP FAIL RAISE  THEN ;
: .PRINTABLE ( c-addr u -- )  \ Print text, with a space for each control character.
   BOUNDS ?DO  I C@ DUP 127 AND DUP BL < SWAP 127 = OR IF  DROP BL  THEN  EMIT  LOOP ;
: (LINE) ( line screen -- addr n )  \ The text of a line. Lines from 16 on are in the screens that follow.
   OVER 4 ARSHIFT + BLOCK  SWAP 15 AND C/L * +  C/L ;
: .LINE ( line screen -- )  \ Print a line of a screen.
   (LINE) -TRAILING .PRINTABLE ;
: .NUMBERED ( n line screen -- )  \ Print a number and a line, on a new line.
   2DUP (LINE) 2DROP  CR ROT 10 SIGNED-TEXT 3 TYPE-RIGHT SPACE  .LINE ;

: LIST ( n -- )  \ Show a screen, and put its number in SCR.
   DUP BLOCK DROP  DUP SCR !  CR S" SCR # " TYPE DEC.  16 0 DO  I I SCR @ .NUMBERED  LOOP  CR ;
: INDEX ( n1 n2 -- )  \ Show the first line of each screen from n1 to n2.
   1+ OVER MAX SWAP ?DO  I 0 I .NUMBERED  LOOP  CR ;
: TRIAD ( n -- )  \ Start a page, and list the three screens from a multiple of three that include n.
   12 EMIT  DUP 3 MOD -  3 BOUNDS DO  I LIST  LOOP ;
