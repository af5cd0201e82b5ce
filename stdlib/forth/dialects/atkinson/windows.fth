\ Text windows. Away from the desktop they all share the screen, so only a title or a place is noted.

PRIVATE
: ?TEXT-WINDOW ( window -- window )  \ Fail unless it is one.
   DUP 3 AND 0=  OVER APPLICATION RAM-LIMIT /WINDOW - WITHIN AND
   DUP IF  DROP DUP W>MAKER @ TERMINAL-WINDOW W>MAKER @ =  THEN
   0= IF  -24 Z" That is not a text window" RAISE  THEN ;
: PLACE-FOR-LATER ( x y window -- )  \ Note where its top left corner is to be when the Wimp is given it.
   W>BLOCK >R  1 MAX R@ 12 + @ -  SWAP R@ @ - SWAP  R> SHIFT-RECTANGLE ;

PUBLIC
SYNONYM FORTHTXTWIND TERMINAL-WINDOW
: NEWTXTWIND ( columns rows "name" -- )  \ Make a text window, whose title is its name.
   CREATE  LAST-NAME @ NAME>STRING TEXT-WINDOW, ;
: OPENTXTWIND ( window -- )  \ Open a text window, in front of the others.
   ?TEXT-WINDOW DESKTOP? IF  OPEN-WINDOW  ELSE  DROP  THEN ;
: CLOSETXTWIND ( window -- )  \ Close a text window, which keeps its text.
   ?TEXT-WINDOW CLOSE-WINDOW ;
: DELTXTWIND ( window -- )  \ Take a text window away from the Wimp. It starts empty if it is used again.
   ?TEXT-WINDOW DELETE-WINDOW ;
: SETTXTWIND ( window -- )  \ Print in a text window from now on. This does not open it.
   ?TEXT-WINDOW DESKTOP? IF  OUTPUT-TO  ELSE  DROP  THEN ;
: TITLETXTWIND ( str window -- )  \ Change a text window's title.
   ?TEXT-WINDOW WINDOW-TITLE! ;
: MOVETXTWIND ( x y window -- )  \ Put a text window's top left corner at a point, as far as it will stay on the screen.
   ?TEXT-WINDOW DESKTOP? IF  MOVE-WINDOW  ELSE  PLACE-FOR-LATER  THEN ;
