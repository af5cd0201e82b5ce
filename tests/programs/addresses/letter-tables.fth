\ Tables indexed by a character, whose bias is folded while building and lands among their neighbours.
: UP 1+ ;  : DOWN 1- ;  : TWICE 2* ;  : FLIP NEGATE ;  : SQUARE DUP * ;  : CLEAR DROP 0 ;
CREATE SPARE 50 CELLS ALLOT
CREATE DIGITS  ' CLEAR , ' UP , ' TWICE ,
: UPS, 0 DO ['] UP , LOOP ;  CREATE OTHERS 70 UPS,
CREATE LETTERS ' DOWN , ' FLIP , ' SQUARE ,
DIGITS  CHAR 0 CELLS - CONSTANT BY-DIGIT
LETTERS CHAR A CELLS - CONSTANT BY-LETTER
: OBEY ( n char -- n' )  DUP [CHAR] A < IF BY-DIGIT ELSE BY-LETTER THEN SWAP CELLS + @ EXECUTE ;
: RUN ( n c-addr u -- n' )  BOUNDS DO I C@ OBEY DUP . LOOP ;
: MAIN  3 S" 12ACB10" RUN  8 0 DO OTHERS I CELLS + @ EXECUTE LOOP . CR ;
