\ RISC OS's * commands.

PUBLIC
: <OSCLI> ( addr n -- )  \ What OSCLI does outside the desktop.
   >TRANSIENT DROP OS_CLI ;
VECTOR OSCLI ( addr n -- )  \ Give a command to RISC OS.
RESOLVE OSCLI <OSCLI>
: (OSCLI) ( -- )  \ Give RISC OS the command that follows the call.
   R> INLINE-TEXT >R OSCLI ; COMPILE-ONLY
: OSCLI" ( "command<quote>" -- )  \ Give RISC OS the text up to a quote, or the end of the line.
   COMPILING? IF  QUOTE, POSTPONE OSCLI  ELSE  PARSE-TEXT OSCLI  THEN ; IMMEDIATE
