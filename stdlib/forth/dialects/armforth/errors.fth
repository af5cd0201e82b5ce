\ Numbered errors. The kernel's failures are given fig-Forth's numbers, and pass through ERROR.

PRIVATE
: ERROR-TEXT ( n -- text )  \ The usual message for an error.
   CASE
      0 OF Z" Undefined word" ENDOF              1 OF Z" Stack empty" ENDOF
      2 OF Z" Dictionary full" ENDOF             4 OF Z" Name not unique" ENDOF
      5 OF Z" Value out of range" ENDOF          6 OF Z" No such screen" ENDOF
      7 OF Z" Stack full" ENDOF                  8 OF Z" Cannot open file" ENDOF
      9 OF Z" Read or write failed" ENDOF        11 OF Z" Division by zero" ENDOF
      12 OF Z" Vector not assigned" ENDOF        17 OF Z" Compile only" ENDOF
      18 OF Z" Execute only" ENDOF               19 OF Z" Unpaired control words" ENDOF
      20 OF Z" Unfinished definition" ENDOF      21 OF Z" Below FENCE" ENDOF
      22 OF Z" Use only while loading" ENDOF     23 OF Z" Off the screen" ENDOF
      24 OF Z" Not in CURRENT" ENDOF
      Z" Failed" SWAP
   ENDCASE ;

2VARIABLE CAUSE ( -- addr )  \ The code and message of the kernel failure that is passing through ERROR.
: CAUSED? ( n -- flag )  \ True if the error is that failure.
   CAUSE 2@ IF  ERROR-NUMBER =  ELSE  2DROP FALSE  THEN ;
: DESCRIBE ( n -- )  \ Put an error's message and number in MESSAGE-BUFFER.
   DUP CAUSED? IF  CAUSE @  ELSE  DUP ERROR-TEXT  THEN  ZCOUNT MESSAGE!
   ?DUP IF  S"  (error " +MESSAGE  10 SIGNED-TEXT +MESSAGE  S" )" +MESSAGE  THEN ;

\ Whoever deals with an error shows its message: the prompt, an error box, or the compiler.
VARIABLE RAISING ( -- addr )  \ The text that ERROR is asking MESSAGE for, or 0 at other times.

PUBLIC
VARIABLE WARNING ( -- addr )  \ If negative, an error runs ABORT instead of giving its message.
1 WARNING !
: <MESSAGE> ( n -- )  \ What MESSAGE does at first.
   DESCRIBE  RAISING @ IF  MESSAGE-BUFFER RAISING !  ELSE  MESSAGE-BUFFER ZCOUNT TYPE  THEN ;
VECTOR MESSAGE ( n -- )  \ Print the message for an error number.
RESOLVE MESSAGE <MESSAGE>

: <ERROR> ( n -- )  \ What ERROR does at first.
   WARNING @ 0< IF ABORT THEN
   Z" " RAISING !  DUP MESSAGE
   DUP CAUSED? IF  DROP CAUSE CELL+ @  ELSE  ERROR-CODE  THEN  RAISING @  RAISING OFF CAUSE OFF  RAISE ;
VECTOR ERROR ( n -- )  \ Give an error's message, and go back to the prompt or end the program.
RESOLVE ERROR <ERROR>
: ?ERROR ( flag n -- )  \ Give error n if the flag is true.
   SWAP IF  ERROR  ELSE  DROP  THEN ;

PRIVATE
: NUMBERED-FAIL ( code text -- )  \ Pass a failure of the kernel's to ERROR.
   2DUP CAUSE 2!  DROP ERROR-NUMBER ERROR  CAUSE OFF ;
RESOLVE FAIL NUMBERED-FAIL
: ?RANGE ( flag -- )  \ Give error 5 unless the flag is true.
   0= 5 ?ERROR ;

PUBLIC
EXPORT ABORT <ABORT> ABORT" QUIT ?COMP ?EXEC ?PAIRS ?CSP !CSP CSP
SYNONYM ?STACK ?STACKS ( -- )  \ Give an error if the stack is full, or has been emptied too far.
: ?LOADING ( -- )  \ Give an error unless a screen or file is being loaded.
   BLK @ SCREEN? OR 0= 22 ?ERROR ;
