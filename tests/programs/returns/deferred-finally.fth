\ A deferred word that is set while the program runs, to one that runs the rest of its caller first.
DEFER AROUND
: NOTHING ;
: CALL >R ;
: IN-HEX  R> BASE @ >R  HEX CALL  R> BASE ! ;
: NEVER  R> DROP ;
: SHOW ( n -- n )  AROUND DUP . ;
: MAIN  255  ['] NOTHING IS AROUND SHOW  ['] IN-HEX IS AROUND SHOW  ['] NEVER IS AROUND SHOW  . CR ;
