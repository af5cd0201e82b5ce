\ Double-cell arithmetic. The high cell is on top.

: S>D ( n -- d )  \ Widen a number.
   DUP 0< ; INLINE
: D>S ( d -- n )  \ Narrow a number.
   DROP ; INLINE
ROUTINE (D+) d_plus ( low1 high1 low2 high2 -- low high )  \ Add two doubles.
   PURE
ROUTINE (D-) d_minus ( low1 high1 low2 high2 -- low high )  \ Subtract the second double from the first.
   PURE
: D+ ( d1 d2 -- d3 )  \ Add.
   (D+) ; INLINE
: D- ( d1 d2 -- d3 )  \ Subtract d2 from d1.
   (D-) ; INLINE
: M+ ( d1 n -- d2 )  \ Add a single to a double.
   S>D D+ ;
: DNEGATE ( d -- -d )  \ Change the sign.
   0 0 2SWAP D- ;
: ?DNEGATE ( d1 n -- d2 )  \ Negate d1 if n is negative.
   0< IF DNEGATE THEN ;
: DABS ( d -- ud )  \ The absolute value.
   DUP ?DNEGATE ;
: D2* ( d -- d*2 )  \ Shift left by one bit.
   2DUP D+ ;
: D2/ ( d -- d/2 )  \ Shift right by one bit, keeping the sign.
   SWAP 1 RSHIFT OVER 31 LSHIFT OR  SWAP 2/ ;

: D0= ( d -- flag )  \ True if zero.
   OR 0= ; INLINE
: D0< ( d -- flag )  \ True if negative.
   NIP 0< ; INLINE
: D= ( d1 d2 -- flag )  \ True if the two are equal.
   ROT XOR >R XOR R> D0= ;
: D< ( d1 d2 -- flag )  \ True if d1 is less than d2.
   ROT 2DUP = IF  2DROP U<  ELSE  > NIP NIP  THEN ;
: DU< ( ud1 ud2 -- flag )  \ True if ud1 is less than ud2, unsigned.
   ROT 2DUP = IF  2DROP U<  ELSE  U> NIP NIP  THEN ;
: DMIN ( d1 d2 -- d3 )  \ The lesser.
   2OVER 2OVER D< 0= IF 2SWAP THEN 2DROP ;
: DMAX ( d1 d2 -- d3 )  \ The greater.
   2OVER 2OVER D< IF 2SWAP THEN 2DROP ;

: UM/MOD ( ud u -- remainder quotient )  \ Divide a double by a single, unsigned.
   ?DIVISOR (UM/MOD) ;
: UD/MOD ( ud1 u -- remainder ud2 )  \ The same, with a double quotient.
   DUP >R U/MOD  R> SWAP >R (UM/MOD) R> ;
ROUTINE (SM/REM) sm_slash_rem ( low high n -- remainder quotient )  \ Divide a signed double, unchecked.
   PURE
: SM/REM ( d n -- remainder quotient )  \ Divide a double by a single, rounding towards zero.
   ?DIVISOR (SM/REM) ;
: FM/MOD ( d n -- remainder quotient )  \ Divide a double by a single, rounding down.
   DUP >R SM/REM  OVER DUP 0<> SWAP R@ XOR 0< AND IF  1- SWAP R@ + SWAP  THEN  RDROP ;
: */MOD ( n1 n2 n3 -- remainder quotient )  \ Multiply n1 by n2, and divide the double product by n3.
   >R M* R> SM/REM ;
: */ ( n1 n2 n3 -- quotient )  \ Multiply n1 by n2, and divide the double product by n3.
   */MOD NIP ;

: UT* ( ud u -- low middle high )  \ Multiply, giving three cells.
   TUCK UM* 2>R  UM* 0  2R> D+ ;
: UT/ ( low middle high u -- ud )  \ Divide three cells by one.
   DUP >R UM/MOD  R> SWAP >R (UM/MOD) NIP R> ;
: M*/ ( d1 n1 n2 -- d2 )  \ Multiply d1 by n1, and divide the triple product by n2.
   >R  2DUP XOR R@ XOR  R> SWAP >R  ABS >R  ABS >R DABS R> UT*  R> UT/  R> ?DNEGATE ;
