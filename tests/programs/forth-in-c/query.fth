\ QUERY reads at most 80 characters into the terminal's buffer.
: MAIN  QUERY CR INTERPRET CR  QUIET QUERY VERBOSE  TIB @ 79 + C@ EMIT  TIB @ 80 + C@ .  KEY EMIT CR ;
' MAIN 5 CREATE-PROG
