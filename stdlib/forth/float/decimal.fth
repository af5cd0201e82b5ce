\ Exact conversion between binary and decimal. Each way scales one long integer by powers of 2 and 5,
\ multiplying before it divides, and remembers whether anything was left over.

PRIVATE
780 CONSTANT MOST-DIGITS ( -- n )  \ More significant digits than a double, or a tie between two, can have.
384 BUFFER: LONG ( -- addr )  \ The integer, low cell first.
VARIABLE /LONG ( -- addr )  \ Its length in bytes. Its last cell is not zero.
VARIABLE INEXACT ( -- addr )  \ Not zero once anything has been left over.

: LONG, ( u -- )  \ Put a cell above the rest, unless it is zero.
   ?DUP IF  LONG /LONG @ + !  4 /LONG +!  THEN ;
: LONG*+ ( addend factor -- )  \ Multiply and add.
   SWAP LONG /LONG @ BOUNDS ?DO  OVER I @ UM* ROT 0 D+  SWAP I !  4 +LOOP  LONG, DROP ;
: LONG-TOP ( -- u )  \ The last cell. There must be one.
   LONG /LONG @ + 4 - @ ;
: LONG/ ( divisor -- remainder )  \ Divide.
   0  /LONG @ IF
      LONG DUP /LONG @ + 4 - DO  OVER I @ -ROT (UM/MOD) I !  -4 +LOOP
      LONG-TOP 0= 4 AND NEGATE /LONG +!
   THEN  NIP ;
: LONG-BITS ( -- n )  \ How many bits it has. It must not be zero.
   /LONG @ 4 - 8 *  LONG-TOP BEGIN  SWAP 1+ SWAP  1 RSHIFT ?DUP 0= UNTIL ;

: SOME-POWER ( base n -- base n' u )  \ Take as many factors off a positive power as fit a cell.
   1 BEGIN  2 PICK *  SWAP 1- TUCK 0=  OVER 28 RSHIFT OR UNTIL ;
: POWER* ( base n -- )  \ Multiply by a power, if n is positive.
   BEGIN  DUP 0> WHILE  SOME-POWER 0 SWAP LONG*+  REPEAT  2DROP ;
: POWER/ ( base n -- )  \ Divide by a power, if n is positive.
   BEGIN  DUP 0> WHILE  SOME-POWER LONG/ INEXACT @ OR INEXACT !  REPEAT  2DROP ;
: LONG-SCALE ( twos fives -- )  \ Multiply by powers of two and five, which may be negative.
   5 OVER POWER*  2 2 PICK POWER*  2 ROT NEGATE POWER/  5 SWAP NEGATE POWER/ ;
: LONG-CLEAR ( -- )  \ Start from zero.
   /LONG OFF  INEXACT OFF ;

: TENS>TWOS ( n -- n' )  \ The power of two that is next below a power of ten.
   217706 * 16 ARSHIFT ;
: LONG>F ( n -- ) ( F: -- r )  \ Push the integer times ten to the power n, rounded.
   /LONG @ 0= IF  DROP 0.0 EXIT  THEN
   -2000 MAX 2000 MIN  DUP TENS>TWOS LONG-BITS +  \ The bits before the point, or one fewer.
   DUP ABS 1100 > IF  NIP 1 0 ROT  ELSE
      62 - TUCK OVER SWAP - SWAP LONG-SCALE  LONG 2@ INEXACT @ 0<> 1 AND OR SWAP  ROT
   THEN  SCALED>F ;

: DECADE ( -- n ) ( F: r -- r )  \ How many digits the top real has before the point, or one fewer.
   FEXPONENT 16 LSHIFT  FSIGNIFICAND NIP 2* 16 RSHIFT +  1292913986 M* NIP 16 ARSHIFT 1+ ;
: F>LONG ( n -- ) ( F: r -- r )  \ Make the integer the top real's magnitude times ten to the power n, rounded.
   LONG-CLEAR  FSIGNIFICAND SWAP LONG 2!  8 /LONG !
   DUP FEXPONENT + 62 - SWAP LONG-SCALE
   2 LONG/  INEXACT @ 0<> LONG @ /LONG @ 0<> AND OR AND  1 LONG*+ ;
: LONG>DIGITS ( c-addr u -- )  \ Take the last u digits off the integer.
   BEGIN  DUP WHILE  1- 2DUP +  10 LONG/ '0' + SWAP C!  REPEAT  2DROP ;
: F>DIGITS ( c-addr u -- n ) ( F: r -- r )  \ Write u digits of the top real, which is finite, and give the point's place.
   2DUP '0' FILL  FZERO? IF  2DROP 1 EXIT  THEN
   MOST-DIGITS MIN  DECADE 1- BEGIN
      1+  2DUP - F>LONG  >R 2DUP LONG>DIGITS R>
   /LONG @ 0= UNTIL  NIP NIP ;
