\ Text defines a word, vectors a built-in one to it, and forgets it again, all inside one loop.
: GREET  ." hello " ;
: WELCOME  GREET ." there " ;
: MAIN  2 0 DO  WELCOME  S" : HAIL 42 EMIT SPACE ; ASSIGN GREET TO-DO HAIL" EVALUATE  WELCOME
   S" FORGET HAIL" EVALUATE  WELCOME CR LOOP ;
