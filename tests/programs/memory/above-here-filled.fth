\ What the source stores above HERE is there when the program runs, tokens and addresses included.
: GREET  ." hello " ;
VARIABLE COUNTER
PAD 1000 + CONSTANT BUF
S" world" BUF SWAP MOVE  ' GREET BUF 8 + !  COUNTER BUF 3000 + !
: MAIN  BUF 8 + @ EXECUTE  BUF 5 TYPE SPACE
   3 0 DO  I BUF 3000 + @ !  COUNTER @ .  LOOP  9 BUF 9000 + !  BUF 9000 + @ .  BUF 4000 + @ . CR ;
