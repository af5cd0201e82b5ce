\ test: dialect armforth
\ ASSIGN on a colon word, a constant and a variable, and on a word while it is running.
: TEN 10 ;  : TWENTY 20 ;
5 CONSTANT FIVE
1 VARIABLE HERS  2 VARIABLE HIS
: ONCE  1 ;
: FIRST-TIME  ASSIGN ONCE TO-DO TWENTY  7 ;
: REPORT  TEN .  FIVE .  HERS @ .  ONCE . ;

: MAIN
   KEY 48 - 0 DO
      REPORT CR
      I 0= IF  ASSIGN TEN TO-DO TWENTY  ASSIGN ONCE TO-DO FIRST-TIME  THEN
      ASSIGN FIVE TO-DO TEN  ASSIGN HERS TO-DO HIS
   LOOP ;
