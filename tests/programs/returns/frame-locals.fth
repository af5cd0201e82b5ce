\ Locals of the home-made kind: cells on the return stack, which helpers reach through RP@.
: LOCAL ( n -- addr )  1+ CELLS RP@ + ;
: GCD ( a b -- n )
   >R >R  BEGIN 1 LOCAL @ WHILE  0 LOCAL @ 1 LOCAL @ MOD  1 LOCAL @ 0 LOCAL !  1 LOCAL !  REPEAT  R> R> DROP ;
: MAIN  1071 462 GCD .  5 1 DO I 12 * 18 GCD . LOOP CR ;
