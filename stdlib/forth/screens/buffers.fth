\ The buffers. Each has a cell with its screen's number, negative once updated, as in fig-Forth;
\ then the data; then a cell that says when it was last used, or 0 if it is empty.

PRIVATE
B/BUF 8 + CONSTANT /BUFFER ( -- u )  \ The size of a buffer.
3 /BUFFER * CONSTANT /BUFFERS ( -- u )  \ The size of them all.
/BUFFERS WINDOW-BUFFER: FIRST ( -- addr )  \ The address of the first screen buffer.
: LIMIT ( -- addr )  \ The address just after the last screen buffer.
   FIRST /BUFFERS + ;
VARIABLE USE ( -- addr )  \ Holds the address of the screen buffer to be used next.
VARIABLE PREV ( -- addr )  \ Holds the address of the screen buffer that was used last.
VARIABLE OFFSET ( -- addr )  \ Holds a number that is added to each screen's.
FIRST USE !  FIRST PREV !
VARIABLE BUFFER-CLOCK ( -- addr )  \ Counts the changes from one buffer to another.

$80000000 CONSTANT UPDATED ( -- bit )  \ Marks a buffer that has to be written.
: >LAST-USE ( buffer -- addr )  \ The cell that says when a buffer was last used.
   B/BUF + CELL+ ;
: HOLDS-SCREEN? ( u buffer -- flag )  \ True if a buffer has a screen.
   TUCK @ UPDATED INVERT AND =  SWAP >LAST-USE @ 0<> AND ;
: +BUF ( addr1 -- addr2 flag )  \ Step round to the next screen buffer. The flag is 0 if that is PREV's.
   /BUFFER +  DUP LIMIT = IF  DROP FIRST  THEN  DUP PREV @ <> ;

: WRITE-BACK ( buffer -- )  \ Write a buffer if it has been updated. It stays so if that fails.
   DUP @ 0< IF  DUP @ UPDATED XOR  OVER CELL+ OVER FALSE R/W  SWAP !  ELSE  DROP  THEN ;
: SAVE-BUFFERS ( -- )  \ Write each screen that has been updated.
   0 LIMIT FIRST DO  I ['] WRITE-BACK CATCH ?DUP IF NIP NIP THEN  /BUFFER +LOOP  RETHROW ;
: EMPTY-BUFFERS ( -- )  \ Forget the screens in the buffers, even any that have been updated.
   FIRST /BUFFERS ERASE  FIRST USE !  FIRST PREV !  BUFFER-CLOCK OFF
   ASSIGN SAVE-WORK TO-DO NOOP  ASSIGN BEFORE-COMMAND TO-DO NOOP ;
: FLUSH ( -- )  \ Write each screen that has been updated, and empty the buffers.
   SAVE-BUFFERS EMPTY-BUFFERS ;
: LAST-FLUSH ( -- )  \ FLUSH for SAVE-WORK. If failing would end the program, that must not try again.
   HANDLER @ 0= IF  ASSIGN SAVE-WORK TO-DO NOOP  THEN  FLUSH ;

: COMMAND-FLUSH ( -- )  \ FLUSH before a * command. A failure is only shown, as the command may be its cure.
   ['] FLUSH CATCH IF  FAILURE-TEXT @ LAST-WORDS  THEN ;
: GUARD-BUFFERS ( -- )  \ If the buffers are in use, have them flushed before the program can end.
   BUFFER-CLOCK @ IF
      ASSIGN SAVE-WORK TO-DO LAST-FLUSH  ASSIGN BEFORE-COMMAND TO-DO COMMAND-FLUSH  GUARD-EXITS
   THEN ;
ON-QUIT GUARD-BUFFERS

: TOUCH-BUFFER ( buffer -- addr )  \ Make a buffer the newest, and give its data.
   BUFFER-CLOCK @ 1+ 1 UMAX  DUP BUFFER-CLOCK !  DUP 1 = IF GUARD-BUFFERS THEN
   OVER >LAST-USE !  DUP PREV !
   FIRST  LIMIT FIRST DO  I >LAST-USE @ OVER >LAST-USE @ U< IF  DROP I  THEN  /BUFFER +LOOP  USE !
   CELL+ ;
: SCREEN>BUFFER ( n read? -- addr )  \ The data of a screen's buffer. A new one is read, or left blank.
   SWAP OFFSET @ + ?SCREEN-NUMBER
   DUP PREV @ HOLDS-SCREEN? IF  2DROP PREV @ CELL+ EXIT  THEN
   LIMIT FIRST DO  DUP I HOLDS-SCREEN? IF  2DROP I TOUCH-BUFFER UNLOOP EXIT  THEN  /BUFFER +LOOP
   USE @ >R  R@ WRITE-BACK  R@ >LAST-USE OFF  DUP R@ !
   R@ CELL+ B/BUF BLANK  SWAP IF  R@ CELL+ SWAP TRUE R/W  ELSE  DROP  THEN  R> TOUCH-BUFFER ;
: BLOCK ( n -- addr )  \ The address of a screen's 1,024 bytes, which are read if no buffer has them.
   TRUE SCREEN>BUFFER ;
: BUFFER ( n -- addr )  \ The address of a buffer for a screen, which is not read.
   FALSE SCREEN>BUFFER ;

: <UPDATE> ( -- )  \ What UPDATE does at first.
   PREV @ >LAST-USE @ 0= IF  -35 Z" UPDATE needs a screen from BLOCK or BUFFER" FAIL EXIT  THEN
   PREV @  DUP @ UPDATED OR SWAP ! ;
VECTOR UPDATE ( -- )  \ Mark the latest screen as changed, so that it will be written.
RESOLVE UPDATE <UPDATE>

: CREATE-SCREEN ( n -- )  \ Make the file that a screen belongs in, with blank screens. It must not exist.
   OFFSET @ +  DUP SCREEN-EXISTS? IF  -37 S"  exists already" SCREEN-FAILURE  THEN
   MAKE-SCREEN DROP CLOSE-SCREENS ;

: CHOOSE-SCREENS ( c-addr u one-file? -- )  \ Write any screens that are updated, and go over to other files.
   >R  DUP 247 ?FITS  247 UMIN  FLUSH  SCREENS-NAME ZPLACE  R> ONE-FILE ! ;
SHARED
: SCREEN-FILES ( str -- )  \ Keep screens nine to a file, in files with this name and a number from 0.
   $@ FALSE CHOOSE-SCREENS ;
: SCREEN-FILE ( str -- )  \ Keep all the screens in one file, as most Forths do.
   $@ TRUE CHOOSE-SCREENS ;
: USING ( "name" -- )  \ SCREEN-FILE, for the name that follows.
   NEED-NAME TRUE CHOOSE-SCREENS ;
