\ The interactive system.

PRIVATE
: .FIG-NUMBER ( code text -- )  \ Show the number of an error that has not passed through ERROR.
   OVER OS-FAILURE <> IF  SWAP ERROR-NUMBER SWAP  THEN  DUP C@ IF  .CODE  ELSE  2DROP  THEN ;
RESOLVE .ERROR-NUMBER .FIG-NUMBER

: NOTE-FIG-SETTINGS ( -- )  \ Note the boot-up parameters, for COLD.
   OWN WARNING NOTE-ORIGINAL  OWN WIDTH NOTE-ORIGINAL  OWN CHAR-MASK NOTE-ORIGINAL 3DROP ;
RESOLVE NOTE-SETTINGS NOTE-FIG-SETTINGS

\ The keyboard is scanned rather than read, so that what has been typed ahead is left alone.
: SPACE-BAR? ( -- flag )  \ True while the space bar is down.
   98 OWN ?KEY ;
: PAUSE-KEY ( -- char )  \ Wait for a key. In a window, KEY would not give Tab.
   DESKTOP? IF  WIMP-KEY  DUP $18A = IF  DROP 9  THEN  ELSE  KEY  THEN ;
: PAUSING? ( -- flag )  \ True if the space bar is down, and is not being used in another task.
   SPACE-BAR? DUP 0<> DESKTOP? AND IF  DROP WIMP-KEY?  THEN ;
: AWAIT-RELEASE ( -- )  \ Take the space and its repeats.
   BEGIN  SPACE-BAR? 0= UNTIL
   DESKTOP? IF  BEGIN  WIMP-KEY? WHILE  WIMP-KEY DROP  REPEAT  ELSE  21 0 0 OS_Byte 3DROP  THEN ;
: ABANDONED? ( -- flag )  \ Pause if the space bar is down. True if Tab ends the pause.
   PAUSING? DUP IF  DROP AWAIT-RELEASE  PAUSE-KEY 9 =  THEN ;
: VLIST-NAME ( nt -- flag )  \ List a name. True if the listing is to stop.
   LIST-NAME ABANDONED? OR ;
PUBLIC
: VLIST ( -- )  \ List the words of the CONTEXT vocabulary. Space pauses; then Tab stops, and any other key goes on.
   ['] VLIST-NAME LIST-NAMES ;
