\ A word that is running evaluates text which vectors the words that it calls.
: STEP ( n -- n' )  1+ ;
: LEAP ( n -- n' )  10 + ;
: TWICE ( n -- n' )  STEP STEP ;
: ORDER ( turn -- c-addr u )
   CASE  1 OF S" ASSIGN STEP TO-DO LEAP" ENDOF  3 OF S" : BACK 3 - ; ASSIGN LEAP TO-DO BACK" ENDOF
      S" " ROT  ENDCASE ;
: MAIN  0  6 0 DO  TWICE DUP .  I ORDER EVALUATE  STEP DUP .  CR LOOP DROP ;
