\ The change comes from three calls down, and through a token, while each caller holds values of its own.
2 CONSTANT RATE
: COST ( n -- n' )  RATE * ;
: FLAT ( n -- n' )  DROP 50 ;
: OBEY ( turn -- )
   DUP 2 = IF S" 5 ' RATE >BODY !" EVALUATE THEN  4 = IF S" ASSIGN COST TO-DO FLAT" EVALUATE THEN ;
VARIABLE HOOK  ' OBEY HOOK !
: INNER ( n -- n' )  DUP COST  OVER HOOK @ EXECUTE  SWAP COST + ;
: MIDDLE ( n -- n' )  DUP >R COST  R@ INNER +  R> COST + ;
: MAIN  6 0 DO  I COST .  I MIDDLE .  RATE .  CR LOOP ;
