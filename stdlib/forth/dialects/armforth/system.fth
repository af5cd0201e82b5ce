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
: ABANDONED? ( -- flag )  \ Pause if the space bar is down. True if Tab ends the pause.
   SPACE-BAR? DUP IF
      KEY 2DROP  BEGIN  SPACE-BAR? 0= UNTIL  21 0 0 OS_Byte 3DROP  KEY 9 =  \ OS_Byte 21 drops its repeats
   THEN ;
: VLIST-NAME ( nt -- flag )  \ List a name. True if the listing is to stop.
   LIST-NAME ABANDONED? OR ;
PUBLIC
: VLIST ( -- )  \ List the words of the CONTEXT vocabulary. Space pauses; then Tab stops, and any other key goes on.
   ['] VLIST-NAME LIST-NAMES ;
