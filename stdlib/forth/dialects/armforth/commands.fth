\ RISC OS's * commands.

PUBLIC
: (OSCLI) ( -- )  \ Give RISC OS the command that follows the call.
   R> INLINE-TEXT >R OSCLI ; COMPILE-ONLY
: OSCLI" ( "command<quote>" -- )  \ Give RISC OS the text up to a quote, or the end of the line.
   COMPILING? IF  QUOTE, POSTPONE OSCLI  ELSE  PARSE-TEXT OSCLI  THEN ; IMMEDIATE
