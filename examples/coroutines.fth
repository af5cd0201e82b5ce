\ Three uses of coroutines: a generator, a pipeline, and tasks that take turns.
\
\    armforth run examples/coroutines.fth

: TAKE ( co -- x )  0 SWAP RESUME ;
: GIVE ( x -- )  YIELD DROP ;

\ A generator can stop in the middle of a recursion. This one gives the moves of the Towers of Hanoi.
R: TOWER ( from to n -- )
   DUP 0= IF  DROP 2DROP EXIT  THEN  1- >R
   2DUP + 6 SWAP -  3 PICK SWAP R@ TOWER
   OVER 10 * OVER + GIVE
   TUCK + 6 SWAP -  SWAP R> TOWER R;
: HANOI ( x -- )  DROP 1 3 3 TOWER ;
' HANOI COROUTINE MOVES

: .MOVES
   ." Hanoi: "
   BEGIN  MOVES TAKE  MOVES FINISHED? 0= WHILE  10 /MOD 0 .R ." >" .  REPEAT  DROP CR ;

\ A pipeline that grows as it runs. Each prime adds a stage, which drops that prime's multiples.
: NUMBERS ( x -- )  DROP 2 BEGIN  DUP GIVE 1+  AGAIN ;
' NUMBERS COROUTINE FROM-TWO
: SIFT ( source -- )
   0 YIELD 0 GIVE  ( source prime )
   BEGIN  OVER TAKE  2DUP SWAP MOD IF GIVE ELSE DROP THEN  AGAIN ;
: STAGE ( source prime -- source' )
   ' SIFT 256 512 NEW-COROUTINE >R  SWAP R@ RESUME DROP  R@ RESUME DROP  R> ;

: .PRIMES
   ." Primes: "  FROM-TWO  15 0 DO  DUP TAKE DUP . STAGE  LOOP  DROP CR ;

\ Tasks that take turns: one beat each, and the scheduler keeps them together.
: RESTS ( n -- )  0 DO PAUSE LOOP ;
: CLOCK ( x -- )  DROP  13 1 DO  CR I 2 .R SPACE  PAUSE  LOOP ;
: DRUM ( x -- )  DROP  6 0 DO  ." boom "  2 RESTS  LOOP ;
: CYMBAL ( x -- )  DROP  4 0 DO  ." tish "  3 RESTS  LOOP ;
: CHIME ( x -- )  DROP  3 0 DO  ." ding "  4 RESTS  LOOP ;
: JOIN ( xt -- )  256 1024 NEW-COROUTINE SCHEDULE ;

: .BAND
   ." Two against three against four:"
   ' CLOCK JOIN  ' DRUM JOIN  ' CYMBAL JOIN  ' CHIME JOIN  RUN-COROUTINES CR ;

: MAIN  .MOVES .PRIMES .BAND ;
