\ Exponentials, logarithms and trigonometry. Each narrows its argument's range and sums a Taylor series,
\ all in wide reals, so that the caller rounds only once.

PRIVATE
PRIMITIVE SERIES wide_series ( table stride n -- ) ( F: z -- sum )  \ Sum n terms of a power series.
PRIMITIVE QUADRANT wide_quadrant ( -- n ) ( F: angle -- fraction )  \ Count the quarter turns in an angle.

\ Coefficients have 63 bits after the point.
: FRACTION, ( ud u -- ud' )  \ Divide, to the nearest, and lay the quotient.
   DUP >R 2/ 0 D+ R> UD/MOD ROT DROP  2DUP SWAP , , ;
: FACTORIALS, ( -- )  \ Lay 1/0! to 1/17!.
   0 $80000000  18 0 DO  I 1 MAX FRACTION,  LOOP  2DROP ;
: ODDS, ( -- )  \ Lay 1/1, 1/3 and so on, to 1/25.
   26 1 DO  0 $80000000 I FRACTION, 2DROP  2 +LOOP ;
CREATE FACTORIALS ( -- addr )  FACTORIALS,
CREATE ODDS ( -- addr )  ODDS,

$2168C235 $C90FDAA2 0 WIDE PI/2 ( -- ) ( F: -- r )  \ A quarter turn.
$D1CF79AC $B17217F7 -1 WIDE LN2 ( -- ) ( F: -- r )  \ The natural logarithm of 2.
$37287195 $DE5BD8A9 -2 WIDE LOG-E ( -- ) ( F: -- r )  \ The logarithm of e, to base 10.

: SQUARED ( -- ) ( F: r -- r r*r )  \ Push the square.
   FDUP FDUP WIDE* ;
: WIDE1+ ( -- ) ( F: r -- r+1 )  \ Add one.
   1.0 WIDE+ ;
: WIDE1- ( -- ) ( F: r -- r-1 )  \ Subtract one.
   1.0 WIDE- ;
: NEAREST ( n -- n' ) ( F: r -- )  \ The whole number nearest to a real times two to the power n.
   1+ WIDE-SCALE F>S  DUP 0> - 2/ ;
: UNDEFINED ( -- ) ( F: r -- NaN )  \ Replace a real by a NaN.
   FDROP 0 $7FF80000 BITS>F ;
: BOUNDED ( -- ) ( F: r1 -- r2 )  \ Replace an infinity by a number far beyond any double.
   FINITE? NAN? OR 0= IF  FSIGN? SIGN-BIT FLOAT-BIAS + 4000 + FHEAD !  THEN ;

\ A logarithm to base 2 in two parts. The first has 11 bits, so its product with a double is exact.
CREATE E>2 ( -- addr )  0 $B8A00000 0 WIDE,  $7F0BBBE8 $A3B295C1 -12 WIDE,
: SPLIT* ( addr -- ) ( F: r -- r1 r2 )  \ Multiply by each part of such a logarithm.
   FDUP DUP WIDE@ WIDE*  FSWAP 12 + WIDE@ WIDE* ;
: EXP-PARTS ( -- n ) ( F: r1 r2 -- p )  \ Two to the power r1+r2, as 1+p times two to the power n.
   F2DUP WIDE+  FEXPONENT 11 > IF
      FNIP FNIP  NAN? IF  0  ELSE  FSIGN? 1 OR 4096 *  FDROP 0.0  THEN  EXIT
   THEN
   0 NEAREST  FSWAP DUP S>F WIDE- WIDE+  LN2 WIDE*  FDUP FACTORIALS 8 + 8 14 SERIES WIDE* ;
: WIDE-EXP2 ( -- ) ( F: r1 r2 -- r )  \ Two to the power r1+r2.
   EXP-PARTS WIDE1+ WIDE-SCALE ;
: FEXP ( -- ) ( F: r1 -- r2 )  \ e to the power of a real.
   E>2 SPLIT* WIDE-EXP2 NARROW ;

: LN-RATIO ( -- ) ( F: r -- ln )  \ The logarithm of 1+r, for r from -0.3 to 0.42: twice atanh(r/(2+r)).
   FDUP 1.0 1 WIDE-SCALE WIDE+ WIDE/  SQUARED ODDS 8 13 SERIES WIDE*  1 WIDE-SCALE ;
: LN-PARTS ( -- n ) ( F: r -- ln )  \ The logarithm of a real, less that of the nearest power of two, 2^n.
   FZERO? IF  FDROP 0 $FFF00000 BITS>F 0 EXIT  THEN
   FSIGN? IF UNDEFINED THEN  FINITE? 0= IF  0 EXIT  THEN
   FEXPONENT  FSIGNIFICAND NIP $B504F333 U> -  DUP NEGATE WIDE-SCALE  WIDE1- LN-RATIO ;
: WIDE-LN ( -- ) ( F: r1 -- r2 )  \ The natural logarithm.
   LN-PARTS ?DUP IF  LN2 S>F WIDE* WIDE+  THEN ;
: FLN ( -- ) ( F: r1 -- r2 )  \ The natural logarithm.
   WIDE-LN NARROW ;
: FLOG ( -- ) ( F: r1 -- r2 )  \ The logarithm to base ten.
   WIDE-LN LOG-E F* ;

: REDUCE ( -- n ) ( F: angle -- rest )  \ Take n quarter turns off an angle, leaving at most an eighth.
   FINITE? 0= IF  UNDEFINED 0 EXIT  THEN
   FEXPONENT -1 < IF  0 EXIT  THEN
   FMAGNITUDE  QUADRANT PI/2 WIDE*  OVER ?FNEGATE  SWAP ?NEGATE ;
: SINE ( n -- ) ( F: rest -- r )  \ The sine of such an angle.
   SQUARED FNEGATE  DUP 1 AND IF  FACTORIALS 16 9 SERIES FNIP  ELSE  FACTORIALS 8 + 16 9 SERIES WIDE*  THEN
   2 AND ?FNEGATE ;
: SINE-COSINE ( -- ) ( F: angle -- sine cosine )  \ Both, wide.
   REDUCE  FDUP DUP SINE  FSWAP 1+ SINE ;
: FSIN ( -- ) ( F: angle -- r )  \ The sine of an angle in radians.
   REDUCE SINE NARROW ;
: FCOS ( -- ) ( F: angle -- r )  \ The cosine of an angle in radians.
   REDUCE 1+ SINE NARROW ;
: FTAN ( -- ) ( F: angle -- r )  \ The tangent of an angle in radians.
   SINE-COSINE F/ ;

CREATE ARCS ( -- addr )  \ The angles whose tangents are 1/4, 2/4, 3/4 and 1.
   $6406EB15 $FADBAFC9 -3 WIDE,  $0DDA7B45 $ED63382B -2 WIDE,
   $34F70924 $A4BC7D19 -1 WIDE,  $2168C235 $C90FDAA2 -1 WIDE,
: SMALL-ARC ( -- ) ( F: r -- angle )  \ The arc tangent of a real that is within 1/8 of zero.
   SQUARED FNEGATE ODDS 8 10 SERIES WIDE* ;
: ARC ( -- ) ( F: r -- angle )  \ The arc tangent of a real from 0 to 1, by way of the nearest quarter.
   FDUP 2 NEAREST  DUP 1- 4 U< 0= IF  DROP SMALL-ARC EXIT  THEN
   DUP S>F -2 WIDE-SCALE  F2DUP WIDE-  FROT FROT WIDE* WIDE1+  WIDE/ SMALL-ARC
   1- 12 * ARCS + WIDE@ WIDE+ ;
: FATAN2 ( -- ) ( F: y x -- angle )  \ The angle of a point from the x axis, from -pi to pi.
   BOUNDED FMAGNITUDE  FSWAP BOUNDED FMAGNITUDE SWAP
   F2DUP F<  DUP 0= IF FSWAP THEN  FZERO? IF  FDROP  ELSE  WIDE/  THEN  ARC
   IF  PI/2 FSWAP WIDE-  THEN  IF  PI/2 1 WIDE-SCALE FSWAP WIDE-  THEN  ?FNEGATE NARROW ;
: FATAN ( -- ) ( F: r -- angle )  \ The arc tangent, in radians.
   1.0 FATAN2 ;
: OTHER-SIDE ( -- ) ( F: r -- r side )  \ Push the root of 1-r*r.
   1.0 FOVER WIDE-  FOVER WIDE1+ WIDE* WIDE-ROOT ;
: FASIN ( -- ) ( F: r -- angle )  \ The arc sine, in radians.
   OTHER-SIDE FATAN2 ;
: FACOS ( -- ) ( F: r -- angle )  \ The arc cosine, in radians.
   OTHER-SIDE FSWAP FATAN2 ;
