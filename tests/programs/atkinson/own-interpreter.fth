\ An outer interpreter that is made of the system's parts, and reads into a buffer of its own.
256 CARRAY LINE
: STEP  CONTEXT @ SEARCH IF  EXECUTE  ELSE  NUMBER NOT IF  QUESTION .STR  THEN THEN  *STACK ;
: MAIN  0 LINE LINE_BUFFER !  INLINE CR  BEGIN  TOKEN WHILE  STEP  REPEAT  0 LINE C@ .  7 LINE C@ . CR ;
