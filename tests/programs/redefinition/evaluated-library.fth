\ A word that is running evaluates text which vectors library words that it uses.
CREATE FROM 1 , 2 ,  CREATE INTO 0 , 0 ,
: NO-MOVE ( from to u -- )  DROP 2DROP ." refused " ;
: ORDER ( turn -- c-addr u )
   CASE  1 OF S" ASSIGN MOVE TO-DO NO-MOVE" ENDOF  2 OF S" ASSIGN / TO-DO MAX" ENDOF  S" " ROT  ENDCASE ;
: MAIN  4 0 DO  I FROM !  FROM INTO 2 CELLS MOVE  INTO ?  I 40 + 4 / .  CR  I ORDER EVALUATE  LOOP ;
