\ A program can read words from the keyboard without carrying the dictionary.
: MAIN  QUERY BL WORD NUMBER  BL WORD NUMBER + .  TIB @ C@ . CR  QUIT ." never" ;
