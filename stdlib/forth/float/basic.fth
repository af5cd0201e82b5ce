\ BASIC's functions of reals. Where Forth's would give an infinity or a NaN, these give BASIC's error.

PRIVATE
: ?ARGUMENT ( flag text -- )  \ Fail unless the flag is true.
   SWAP 0= -46 ROT ?FAIL ;
: ?ANGLE ( -- ) ( F: r -- r )  \ Fail unless a real is finite.
   FINITE? Z" Accuracy lost in Sine/Cosine/Tangent" ?ARGUMENT ;
: ?ARC ( -- ) ( F: r -- r )  \ Fail unless a real is from -1 to 1.
   FDUP FABS 1.0 FCOMPARE 3 AND Z" Number too big for arc Sine or arc Cosine" ?ARGUMENT ;
: ?LOGARITHM ( -- ) ( F: r -- r )  \ Fail unless a real is above zero.
   FDUP 0.0 F> Z" Logarithm range" ?ARGUMENT ;
$1E0FBDC3 $E52EE0D3 5 WIDE RADIAN ( -- ) ( F: -- r )  \ The degrees in a radian.

: +GENERAL ( n -- )  \ Add the digits with no needless point, and an exponent only if they are far from it.
   DUP -3 PRECISION 1+ WITHIN IF  0 SWAP  ELSE  1- 1  THEN
   SIGNIFICANT SWAP  2DUP > >R +POINTED  R> 0= /LONG +!
   ?DUP IF +EXPONENT THEN ;

\ A five-byte real is 32 bits, with the sign in place of the first, times two to its exponent less 160.
: SHORT>F ( mantissa exponent -- ) ( F: -- r )  \ Push one.
   ?DUP IF  OVER $80000000 OR 0 ROT 160 - SCALED>F  0< ?FNEGATE  ELSE  DROP 0.0  THEN ;
: F>SHORT ( -- mantissa exponent ) ( F: r -- )  \ Round a real to one.
   FEXPONENT -130 < FZERO? OR IF  FDROP 0 0 EXIT  THEN
   FEXPONENT 127 MIN  31 OVER - WIDE-SCALE FROUND  FEXPONENT + 98 +
   DUP 256 < ?NOT-TOO-BIG
   FSIGNIFICAND NIP FSIGN? INVERT SIGN-BIT XOR FDROP  OVER 0> AND  SWAP 0 MAX ;

SHARED
: PI ( -- ) ( F: -- r )  \ Half a turn, in radians.
   PI/2 1 WIDE-SCALE NARROW ;
: DEG ( -- ) ( F: radians -- degrees )  \ Convert an angle to degrees.
   RADIAN F* ;
: RAD ( -- ) ( F: degrees -- radians )  \ Convert an angle to radians.
   RADIAN F/ ;
: SIN ( -- ) ( F: angle -- r )  \ The sine of an angle in radians.
   ?ANGLE FSIN ;
: COS ( -- ) ( F: angle -- r )  \ The cosine of an angle in radians.
   ?ANGLE FCOS ;
: TAN ( -- ) ( F: angle -- r )  \ The tangent of an angle in radians.
   ?ANGLE FTAN ;
: ASN ( -- ) ( F: r -- angle )  \ The arc sine of a real from -1 to 1.
   ?ARC FASIN ;
: ACS ( -- ) ( F: r -- angle )  \ The arc cosine of a real from -1 to 1.
   ?ARC FACOS ;
SYNONYM ATN FATAN
: LN ( -- ) ( F: r1 -- r2 )  \ The natural logarithm of a real above zero.
   ?LOGARITHM FLN ;
: LOG ( -- ) ( F: r1 -- r2 )  \ The logarithm to base ten of a real above zero.
   ?LOGARITHM FLOG ;
: EXP ( -- ) ( F: r1 -- r2 )  \ e to the power of a real, which must not overflow.
   FEXP FINITE? Z" Exponent range" ?ARGUMENT ;
: FSQR ( -- ) ( F: r1 -- r2 )  \ The square root of a real that is not negative.
   FDUP F0< 0= Z" Negative root" ?ARGUMENT FSQRT ;
: INT ( -- n ) ( F: r -- )  \ Round a real down to a number, which must fit a cell.
   FLOOR F>D  OVER 0< = ?NOT-TOO-BIG ;

: FRND-LAST ( -- ) ( F: -- r )  \ The latest random number, as a fraction: RND(0).
   RND-FRACTION 0 -32 SCALED>F ;
: FRND ( -- ) ( F: -- r )  \ A random real that is at least 0 and less than 1: RND(1).
   RND32 DROP FRND-LAST ;

: FVAL ( str -- ) ( F: -- r )  \ The real that a string starts with, or zero.
   $@ BL SKIP SIGN? >R  READ-SIGNIFICAND DROP  'E' STARTS? IF READ-EXPONENT THEN 2DROP
   R> /LONG @ AND READ>F  FINITE? ?NOT-TOO-BIG ;
: FSTR$ ( str -- ) ( F: r -- )  \ Set a string to a real, in at most PRECISION digits and 47 characters.
   >FIGURES IF +GENERAL THEN  BUILT ROT $! ;

: FPRINT# ( handle -- ) ( F: r -- )  \ Write a real as BASIC V does, rounded to five bytes.
   >R F>SHORT  $80 1 R@ PUT-BYTES  SWAP 4 R@ PUT-BYTES  1 R> PUT-BYTES ;
: DFPRINT# ( handle -- ) ( F: r -- )  \ Write a real as BASIC VI does, in all its eight bytes.
   >R F>BITS  $88 1 R@ PUT-BYTES  4 R@ PUT-BYTES  4 R> PUT-BYTES ;
: FINPUT# ( handle -- ) ( F: -- r )  \ Read a number of any kind that PRINT# wrote, as a real.
   NUMBER-RECORD  DUP $40 = IF  2DROP S>F  ELSE  $88 = IF BITS>F ELSE SHORT>F THEN  THEN ;
