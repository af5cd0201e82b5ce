\ Numbered errors.

PUBLIC
: (ABORT) ( -- )  \ Run ABORT.
   ABORT ;
: MESSAGE ( n -- )  \ Print the word "message" and a number.
   S" message " TYPE DEC. ;

PRIVATE
: FAIL-NUMBERED ( code c-addr u n -- never )  \ Fail with some text and an error's number.
   -ROT MESSAGE!  S" ?message #" +MESSAGE  10 SIGNED-TEXT +MESSAGE  MESSAGE-BUFFER RAISE ;
: FIG-FAIL ( code text -- never )  \ Give one of the kernel's failures its number.
   ZCOUNT MESSAGE!  S"  " +MESSAGE  MESSAGE-BUFFER ZCOUNT  2 PICK ERROR-NUMBER FAIL-NUMBERED ;
RESOLVE FAIL FIG-FAIL

PUBLIC
: ERROR ( n -- )  \ Give an error's number, and go back to the prompt or end the program.
   DUP ERROR-CODE S" " ROT FAIL-NUMBERED ;
: ?ERROR ( flag n -- )  \ Give error n if the flag is true.
   SWAP IF  ERROR  ELSE  DROP  THEN ;
: ?DERROR ( n -- )  \ Unless n is 0, give the error DISK ERROR n.
   ?DUP IF  S" DISK ERROR " MESSAGE!  10 SIGNED-TEXT +MESSAGE  -37 MESSAGE-BUFFER RAISE  THEN ;
EXPORT ?COMP ?EXEC ?PAIRS
SYNONYM ?STACK ?STACKS ( -- )  \ Give an error if the stack is full, or has been emptied too far.
: ?LOADING ( -- )  \ Give error 22 unless a screen or file is being loaded.
   SCREEN? FILE? OR 0= -259 Z" Use only while loading" ?FAIL ;
: CSP ( -- addr )  \ Holds what SP@ gave when the definition began.
   NARROW-CSP >CELL ;
SYNONYM !CSP NOTE-CSP
: ?CSP ( -- )  \ Give error 20 unless SP@ would give what CSP holds.
   DEPTH COPY-OF >CELL NARROW-CSP CELL@ <> -29 Z" Definition not completed" ?FAIL ;
