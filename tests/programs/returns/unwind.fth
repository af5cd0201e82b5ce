: UNWIND ( n -- ) BEGIN R> DROP 1- DUP 0= UNTIL DROP ;
: THREE ." c" 3 UNWIND ." C" ;
: TWO ." b" THREE ." B" ;
: ONE ." a" TWO ." A" ;
: MAIN ONE ." done" CR ;
