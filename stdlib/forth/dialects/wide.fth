\ The words that are alike in those descendants of fig-Forth that have 32-bit cells.

PRIVATE
512 BUFFER: USER-AREA ( -- addr )  \ Where user variables lie.

PUBLIC
: PICK ( xn ... x1 n -- xn ... x1 xn )  \ Copy the nth item to the top. 1 PICK is DUP.
   1- PICK ; INLINE
: ROLL ( xn ... x1 n -- ... x1 xn )  \ Move the nth item to the top. 3 ROLL is ROT.
   1- 0 MAX ROLL ; INLINE
: SP! ( ... -- )  \ Empty the stack.
   S0 @ SP! ;
: RP! ( -- )  \ Empty the return stack. The word that does so cannot return.
   POSTPONE R0 POSTPONE @ POSTPONE RP! ; IMMEDIATE COMPILE-ONLY

: MOVE ( from to n -- )  \ Copy n cells, starting with the first.
   0 MAX CELLS CMOVE ;
: DIGIT ( char base -- n true | false )  \ The value of a digit, if it is one in that base.
   DIGIT? >FLAG ;

: LOOP ( -- )  \ Add one to the index, and go round again while it is below the limit.
   ['] (SIGNED-LOOP) LOOP, ; IMMEDIATE COMPILE-ONLY
: +LOOP ( n -- )  \ Add n to the index, and go round again until it reaches the limit or, going down, passes it.
   ['] (SIGNED-+LOOP) LOOP, ; IMMEDIATE COMPILE-ONLY

\ A name field address is a name token, and a parameter field lies 8 bytes after its code field.
: LATEST ( -- nfa )  \ The name field of the newest word in the CURRENT vocabulary.
   CURRENT @ @ EXPOSE ;
: PFA ( nfa -- pfa )  \ From a name field to its parameter field.
   NAME>XT EXPOSE >BODY ;
: CFA ( pfa -- cfa )  \ From a parameter field to its code field.
   8 - EXPOSE ;
: NFA ( pfa -- nfa )  \ From a parameter field to its name field.
   8 - >NAME DUP 0= -24 Z" No word has that parameter field" ?FAIL  EXPOSE ;
: LFA ( pfa -- lfa )  \ From a parameter field to its link field, which holds the name field before.
   NFA NAME>LINK ;
SYNONYM TRAVERSE CROSS-NAME
: ID. ( nfa -- )  \ Print a word's name, and a space.
   NAME>STRING TYPE SPACE ;

VARIABLE WIDTH ( -- addr )  \ The most characters of a name that are kept. Changing it has no effect.
255 WIDTH !
: VOCABULARY ( "name" -- )  \ Make a vocabulary. A search of it goes on to the one that it was made in.
   CREATE CHAINED-VOCABULARY, ;
