\ A parser gives up from any depth, by counting its calls and dropping that many return addresses.
VARIABLE NESTING
: GIVE-UP  NESTING @ BEGIN ?DUP WHILE R> DROP 1- REPEAT ;
: TERM ( n -- )  1 NESTING +!  DUP 0= IF DROP GIVE-UP THEN  [CHAR] ( EMIT  DUP 7 = IF DROP ELSE 1- RECURSE THEN
   [CHAR] ) EMIT  -1 NESTING +! ;
: PARSE-ONE ( n -- )  0 NESTING !  TERM  SPACE NESTING ? ;
: MAIN  9 PARSE-ONE  3 PARSE-ONE  7 PARSE-ONE CR ;
