\ Words that are not in the standard, but that programs written for other systems assume.

PUBLIC
EXPORT -ROT 3DROP RDROP NOOP ON OFF <= >= UMIN UMAX U/MOD ARSHIFT 2+ 2- W@ W!
EXPORT SP@ SP! RP@ RP! COMPILE-ONLY DPL
SYNONYM DP USER-DP
SYNONYM SP0 S0
SYNONYM RP0 R0
SYNONYM UW@ W@
SYNONYM L@ @ ( addr -- x )  \ Fetch 32 bits.
SYNONYM UL@ @ ( addr -- u )  \ Fetch 32 bits, unsigned.
SYNONYM SL@ @ ( addr -- n )  \ Fetch 32 bits, signed.
SYNONYM L! ! ( x addr -- )  \ Store 32 bits.
SYNONYM CHAR- 1- ( c-addr -- c-addr-1 )  \ Step an address back by one character.
SYNONYM #! BACKSLASH
SYNONYM ENDIF THEN
SYNONYM PARSE-WORD PARSE-NAME
SYNONYM <<# <#
SYNONYM #>> NOOP ( -- )  \ End what <<# started.

VARIABLE WARNINGS ( -- addr )  \ Is for source that turns it off. This dialect never remarks on a name being defined again.
4 CONSTANT CELL ( -- n )  \ The size of a cell, in bytes.
: CELL- ( addr -- addr-4 )  \ Step an address back by one cell.
   4 - ; INLINE
: SW@ ( addr -- n )  \ Fetch 16 bits, signed.
   W@ 16 LSHIFT 16 ARSHIFT ;

: 2NIP ( a b c d -- c d )  \ Discard the second pair.
   2SWAP 2DROP ; INLINE
: 2TUCK ( a b c d -- c d a b c d )  \ Copy the top pair under the second.
   2SWAP 2OVER ; INLINE
: 3DUP ( a b c -- a b c a b c )  \ Copy the top three items.
   2 PICK 2 PICK 2 PICK ; INLINE
: UNDER+ ( n1 x n2 -- n1+n2 x )  \ Add the top item to the third.
   ROT + SWAP ; INLINE
: 2RDROP ( -- )  \ Discard the top pair of the return stack.
   POSTPONE RDROP POSTPONE RDROP ; IMMEDIATE COMPILE-ONLY
: CLEARSTACK ( ... -- )  \ Empty the stack.
   S0 @ SP! ;

: 0<= ( n -- flag )  \ True if zero or negative.
   1 < ; INLINE
: 0>= ( n -- flag )  \ True unless negative.
   -1 > ; INLINE
: U<= ( u1 u2 -- flag )  \ True if u1 is at most u2, unsigned.
   U> 0= ; INLINE
: U>= ( u1 u2 -- flag )  \ True if u1 is at least u2, unsigned.
   U< 0= ; INLINE

: PERFORM ( i*x addr -- j*x )  \ Run the word whose xt is in a cell.
   @ EXECUTE ;
: ALIAS ( xt "name" -- )  \ Give a word another name.
   0 NEED-NAME HEADER ;
: RECURSIVE ( -- )  \ Let the word being defined call itself by name.
   DEFINING-NAME @ ?DUP IF SHOW-NAME THEN ; IMMEDIATE COMPILE-ONLY
: ]L ( x -- )  \ Start compiling, and compile a number.
   ] LITERAL, ;
: DEFERS ( "name" -- )  \ Compile the action that a deferred word has now.
   ACTION-NOW COMPILE, ; IMMEDIATE COMPILE-ONLY

PRIVATE
VARIABLE EXCEPTIONS ( -- addr )  \ The newest that EXCEPTION made: a link, and a text. Its code is its address, negated.
: EXCEPTION-TEXT ( code -- text | 0 )  \ The message that EXCEPTION was given for a code.
   NEGATE EXCEPTIONS BEGIN  @ 2DUP <> OVER AND 0= UNTIL  NIP  DUP IF CELL+ THEN ;
PUBLIC
: EXCEPTION ( c-addr u -- code )  \ Make a code that THROW reports with this message.
   ASSIGN CODE-MESSAGE TO-DO EXCEPTION-TEXT
   ALIGN HERE >R  EXCEPTIONS @ ,  TEXT, 0 C, ALIGN  R@ EXCEPTIONS !  R> NEGATE ;
