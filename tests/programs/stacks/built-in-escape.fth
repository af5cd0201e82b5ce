\ test: mode 4
\ Escape leaves each kind of loop and recursion in words that are built in, and full stacks are errors.
VARIABLE N  CREATE TABLE 400 ALLOT  DEFER PING
: SPIN  BEGIN AGAIN ;
: COUNTING  0 0 DO  I N !  LOOP ;
: NESTED  BEGIN  100 0 DO  I TABLE I CELLS + !  LOOP  AGAIN ;
: TO-AND-FRO  TABLE BEGIN  DUP C@ DROP  1+ DUP C@ DROP  1-  AGAIN ;
: FIB ( n -- n' )  DUP 2 < IF EXIT THEN  DUP 1- RECURSE SWAP 2 - RECURSE + ;
: TEN ( xt -- )  10 0 DO  DUP EXECUTE  LOOP DROP ;
: PONG  ['] PING TEN ;
: RALLY  N @ 30 < IF  1 N +!  PONG  -1 N +!  THEN ;  ' RALLY IS PING
: DIVE  1 N +!  N @ IF RECURSE THEN  -1 N +! ;
: FLOOD  BEGIN  1  AGAIN ;
: DRAIN  BEGIN  DROP  AGAIN ;
: SUM ( n -- n' )  DUP IF  DUP 1- RECURSE + 1 XOR 1 XOR  THEN ;
