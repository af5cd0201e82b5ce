( seed 2: --dialect forth2012 --target pi --machine pi )
: SHOW 8 0 DO DUP 28 RSHIFT DUP 9 > 0= 0= 1 AND 7 * + 48 + EMIT 16 * LOOP DROP 32 EMIT ;
: MAIN 12345 SHOW ;
