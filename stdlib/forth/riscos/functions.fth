\ BASIC's functions of integers and strings. Where BASIC would give a real, these truncate it.

PRIVATE
: ?NOT-TOO-BIG ( flag -- )  \ Fail unless the flag is true.
   0= -11 Z" Number too big" ?FAIL ;
: SIGNED-CELL ( u negative? -- n )  \ Give a magnitude its sign, if the result fits a cell.
   2DUP + 0< 0=  2 PICK 0= OR ?NOT-TOO-BIG  ?NEGATE ;

\ BASIC's generator is a shift register of 33 bits.
2VARIABLE RANDOM-BITS ( -- addr )  \ The low 32, and then the top one as a sign.
0 $21575241 RANDOM-BITS 2!

: DIGIT-RUN ( c-addr u -- c-addr1 u1 c-addr2 u2 )  \ Split a string after its leading digits.
   OVER SWAP  0 0 2SWAP 10 +DIGITS  2SWAP 2DROP  2>R  2R@ DROP OVER -  2R> ;
: MINUS? ( c-addr u -- c-addr' u' flag )  \ Take any sign off a string.
   '-' STARTS? ?DUP 0= IF  '+' STARTS? DROP FALSE  THEN ;
: TEN-POWER ( c-addr u -- n )  \ The exponent that a string starts with, or 0.
   'E' STARTS? AND MINUS? >R  0 0 2SWAP 2 MIN 10 +DIGITS 3DROP  R> ?NEGATE ;
: WHOLE-PART ( c-addr u n -- u' )  \ The value of the first n digits, stepping over a point and padding with zeros.
   0 SWAP 0 MAX 0 ?DO
      >R '.' STARTS? DROP  DUP IF  OVER C@ '0' - >R 1 /STRING R>  ELSE  0  THEN
      R>  DUP 214748365 U< ?NOT-TOO-BIG  10 * +
   LOOP  NIP NIP ;

SHARED
: RND32 ( -- x )  \ 32 random bits: BASIC's RND with no argument.
   RANDOM-BITS 2@  TUCK 1 RSHIFT OR  OVER 12 LSHIFT XOR  DUP 20 RSHIFT XOR
   SWAP 31 LSHIFT OVER RANDOM-BITS 2! ;
: RND-FRACTION ( -- u )  \ The latest random number as a fraction of 2 to the 32: RND(0).
   RANDOM-BITS @ $80 XOR  DUP 8 LSHIFT XOR  DUP 16 LSHIFT XOR ;
: RND ( n -- n' )  \ A random number from 1 to n. A negative n is a seed, and is given back.
   DUP 0> IF  RND32 DROP  RND-FRACTION UM* NIP 1+ EXIT  THEN
   DUP IF  0 OVER RANDOM-BITS 2!  THEN ;

: SGN ( n -- -1 | 0 | 1 )  \ The sign of a number.
   DUP 0< SWAP 0> - ;
: SQR ( n -- root )  \ The square root, rounded down.
   DUP 0< -24 Z" Negative root" ?FAIL
   0 $40000000 BEGIN
      >R  2DUP R@ + U< IF  1 RSHIFT  ELSE  TUCK R@ + - SWAP  1 RSHIFT R@ +  THEN  R> 2 RSHIFT
   DUP 0= UNTIL  DROP NIP ;

: ASC ( str -- char | -1 )  \ The first character of a string, or -1 if it is empty.
   $@ IF  C@  ELSE  DROP -1  THEN ;
SYNONYM CHR$ CHARACTER$ ( char str -- )  \ Set a string to one character.
: STRING$ ( dest n src -- )  \ Set dest to n copies of src.
   $@ 2SWAP SWAP >R  0 R@ !
   BEGIN  DUP 0> WHILE  1- -ROT  2DUP R@ $@ + SWAP MOVE  DUP R@ +!  ROT  REPEAT
   3DROP  0 R> $@ + C! ;
: VAL ( str -- n )  \ The decimal number that a string starts with, or 0.
   $@ BL SKIP MINUS? >R  DIGIT-RUN  ROT >R
   '.' STARTS? IF  DIGIT-RUN 2SWAP 2DROP  THEN
   >R 2DUP SWAP - SWAP R> TEN-POWER R> +  WHOLE-PART  R> SIGNED-CELL ;
