\ A task on stacks from the heap recurses, which the main stacks' limits must not stop.
VARIABLE OTHER
: SWITCH  RP@ SP@ OTHER @ SWAP OTHER ! SP! RP! ;
: FIB ( n -- n' )  DUP 2 < IF EXIT THEN  DUP 1- RECURSE SWAP 2 - RECURSE + ;
: TASK  10 BEGIN  DUP FIB .  1+ SWITCH  AGAIN ;
: STACK ( -- top )  2000 ALLOCATE THROW 1960 + ;
: START  R> STACK TUCK !  STACK TUCK !  OTHER ! ;
: SETUP  START TASK ;
: MAIN  SETUP  3 0 DO  SWITCH I .  LOOP CR ;
