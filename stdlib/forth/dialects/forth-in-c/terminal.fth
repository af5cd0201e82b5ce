\ The console, and redirection. EMIT and KEY go straight to the console until a program names 'EMIT
\ or 'KEY, or a word that sets one, so other programs do not pay for the vectors.

PRIVATE
VECTOR CONSOLE-EMIT ( char -- )  \ Prints on the screen or, in the desktop, in the output window.
VECTOR CONSOLE-TYPE ( c-addr u -- )
VECTOR CONSOLE-KEY ( -- char )
RESOLVE CONSOLE-EMIT OS_WriteC
RESOLVE CONSOLE-TYPE WRITE-TEXT
RESOLVE CONSOLE-KEY READ-KEY
VARIABLE SILENCED ( -- addr )  \ True after QUIET.
: SHOW-TEXT-ALOUD ( c-addr u -- )  \ TYPE, on the console.
   SILENCED @ IF  2DROP  ELSE  CONSOLE-TYPE  THEN ;

PUBLIC
: QUIET ( -- )  \ Print nothing on the console, until VERBOSE.
   SILENCED ON ;
: VERBOSE ( -- )  \ Print on the console again.
   SILENCED OFF ;
: <EMIT> ( char -- )  \ Print a character on the console.
   SILENCED @ IF  DROP  ELSE  255 AND CONSOLE-EMIT  THEN ;
: <KEY> ( -- char )  \ Wait for a key at the console.
   CONSOLE-KEY ;
: ?TERMINAL ( -- flag )  \ True if a key is waiting, which is then discarded.
   KEY? DUP IF  CONSOLE-KEY DROP  THEN  >FLAG ;

PRIVATE
VECTOR ROUTED-EMIT ( char -- )  \ Sends a character wherever output is going.
VECTOR ROUTED-TYPE ( c-addr u -- )
VECTOR ROUTED-KEY ( -- char )
RESOLVE ROUTED-EMIT <EMIT>
RESOLVE ROUTED-TYPE SHOW-TEXT-ALOUD
RESOLVE ROUTED-KEY <KEY>
VARIABLE OUTPUT-PLACE ( -- addr )  \ How many characters have been printed on this line.
: COUNTED-EMIT ( char -- )
   DUP RETURN? IF  OUTPUT-PLACE OFF  ELSE  1 OUTPUT-PLACE +!  THEN  ROUTED-EMIT ;
: COUNTED-TYPE ( c-addr u -- )
   0 MAX DUP OUTPUT-PLACE +!  ROUTED-TYPE ;
RESOLVE EMIT COUNTED-EMIT
RESOLVE TYPE COUNTED-TYPE
RESOLVE KEY ROUTED-KEY

VARIABLE EMIT-ACTION ( -- addr )  \ What 'EMIT gives. It holds 0 until it is wanted, and again after COLD.
VARIABLE KEY-ACTION ( -- addr )  \ The same for 'KEY.
: EMIT-BY-VECTOR ( char -- )
   EMIT-ACTION @ ?DUP IF  EXECUTE  ELSE  <EMIT>  THEN ;
: TYPE-BY-VECTOR ( c-addr u -- )
   BOUNDS ?DO  I C@ EMIT-BY-VECTOR  LOOP ;
: KEY-BY-VECTOR ( -- char )
   KEY-ACTION @ ?DUP IF  EXECUTE  ELSE  <KEY>  THEN ;

PUBLIC
EXPORT EMIT TYPE KEY CR SPACE SPACES
SYNONYM OUT OUTPUT-PLACE
: 'EMIT ( -- addr )  \ Holds the code field address of the word that EMIT runs.
   EMIT-ACTION @ 0= IF
      ['] <EMIT> EMIT-ACTION !  ASSIGN ROUTED-EMIT TO-DO EMIT-BY-VECTOR  ASSIGN ROUTED-TYPE TO-DO TYPE-BY-VECTOR
   THEN  EMIT-ACTION ;
: 'KEY ( -- addr )  \ Holds the code field address of the word that KEY runs.
   KEY-ACTION @ 0= IF  ['] <KEY> KEY-ACTION !  ASSIGN ROUTED-KEY TO-DO KEY-BY-VECTOR  THEN  KEY-ACTION ;
: DISP-OUTPUT ( -- )  \ Send what is printed to the console.
   ['] <EMIT> 'EMIT ! ;
: KEYB-INPUT ( -- )  \ Take keys from the console.
   ['] <KEY> 'KEY ! ;

\ An error's message must not go the way of the output that caused it.
PRIVATE
: NEED-OUTPUT-FILE ( -- handle )  \ The file for <FEMIT>.
   OUTPUT-FILE @ DUP 0= IF  DISP-OUTPUT -37 Z" No file is open for writing" RAISE  THEN ;
: NEED-INPUT-FILE ( -- handle )  \ The file for <FKEY>.
   INPUT-FILE @ DUP 0= IF  KEYB-INPUT -37 Z" No file is open for reading" RAISE  THEN ;
PUBLIC
: <FEMIT> ( char -- )  \ Write a character to the file that was last opened for writing.
   NEED-OUTPUT-FILE OS_BPut ;
: <FKEY> ( -- char )  \ Read the file that was last opened for reading. At its end, give -1 and go back to the keyboard.
   0 NEED-INPUT-FILE OS_BGet  DUP IF KEYB-INPUT THEN  OR ;
: FILE-OUTPUT ( -- )  \ Send what is printed to the file that was last opened for writing.
   ['] <FEMIT> 'EMIT ! ;

PRIVATE
: FILE-LINE ( c-addr size -- u )  \ Read a line of that file, with no echo. At its end, go back to the keyboard.
   NEED-INPUT-FILE READ-LINE THROW  0= IF KEYB-INPUT THEN ;
: KEYED-LINE ( addr n -- )  \ EXPECT, through KEY.
   EXPECTED DROP ;
: FILED-LINE ( addr n -- )  \ The same, unless KEY is reading a file.
   KEY-ACTION @ ['] <FKEY> = IF  OVER SWAP 0 MAX FILE-LINE END-EXPECTED  ELSE  KEYED-LINE  THEN ;
PUBLIC
VECTOR EXPECT ( addr n -- )  \ Read keys until Return or until n have been stored, and put a zero byte after them.
RESOLVE EXPECT KEYED-LINE
: FILE-INPUT ( -- )  \ Take keys from the file that was last opened for reading.
   ['] <FKEY> 'KEY !  ASSIGN EXPECT TO-DO FILED-LINE ;
: QUERY ( -- )  \ Read a line of up to 80 characters into the terminal's buffer, and make it the input.
   'TIB @ 80 EXPECT  >IN OFF ;

PRIVATE
: UNDO-FILE-OUTPUT ( -- )  \ Go back to the console, if output is going to a file.
   EMIT-ACTION @ ['] <FEMIT> = IF DISP-OUTPUT THEN ;
: UNDO-FILE-INPUT ( -- )  \ The same for input.
   KEY-ACTION @ ['] <FKEY> = IF KEYB-INPUT THEN ;
: BACK-TO-CONSOLE ( -- )  \ Make sure that the prompt can be seen and answered.
   UNDO-FILE-OUTPUT UNDO-FILE-INPUT VERBOSE ;
ON-QUIT BACK-TO-CONSOLE
: FORGET-REDIRECTION ( -- )  \ A program starts with no file open, and at the start of a line.
   UNDO-FILE-OUTPUT UNDO-FILE-INPUT  INPUT-FILE OFF  OUTPUT-FILE OFF  OUTPUT-PLACE OFF ;
ON-RESTART FORGET-REDIRECTION
: FORGET-BUILD-REDIRECTION ( -- )  \ The compiler does so before it saves one.
   BUILDING? IF FORGET-REDIRECTION THEN ;
RESOLVE BEFORE-SAVING FORGET-BUILD-REDIRECTION

: CONSOLE-TO-DESKTOP ( -- )  \ A task has no console until it has a text window.
   ASSIGN CONSOLE-EMIT TO-DO REFUSE-EMIT  ASSIGN CONSOLE-TYPE TO-DO REFUSE-TYPE  ASSIGN CONSOLE-KEY TO-DO WINDOW-KEY ;
RESOLVE USE-DESKTOP CONSOLE-TO-DESKTOP
: CONSOLE-TO-WINDOWS ( -- )  \ Make the output window the console.
   ASSIGN CONSOLE-EMIT TO-DO WINDOW-EMIT  ASSIGN CONSOLE-TYPE TO-DO WINDOW-TYPE  ASSIGN ACCEPT TO-DO WINDOW-ACCEPT ;
RESOLVE USE-TEXT-WINDOWS CONSOLE-TO-WINDOWS
: RUN-ROUTED-MODE-3 ( -- never )  \ Mode 3, leaving EMIT, TYPE and KEY free to be redirected.
   START-DESKTOP ENTRY FINISH ;
: SAVE-AS-ROUTED-MODE-3 ( task-title xt -- )  \ Get ready to save such a program.
   SAVE-AS-MODE-3  ['] RUN-ROUTED-MODE-3 PROGRAM! ;
RESOLVE PREPARE-MODE-3 SAVE-AS-ROUTED-MODE-3
