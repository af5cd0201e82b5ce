\ Powers, the hyperbolic functions, and the others that BASIC does not have.

PRIVATE
CREATE 10>2 ( -- addr )  0 $D4800000 1 WIDE,  $DC57F249 $D3C25E68 -10 WIDE,
$5C17F0BC $B8AA3B29 0 WIDE LOG2-E ( -- ) ( F: -- r )  \ The logarithm of e, to base 2.

: FALOG ( -- ) ( F: r1 -- r2 )  \ Ten to the power of a real.
   10>2 SPLIT* WIDE-EXP2 NARROW ;
: FSINCOS ( -- ) ( F: angle -- sine cosine )  \ The sine and cosine of an angle in radians.
   SINE-COSINE NARROW FSWAP NARROW FSWAP ;

: WHOLE? ( -- flag ) ( F: r -- r )  \ True if a real has no fraction.
   FDUP FDUP FTRUNC F= ;
: ODD? ( -- flag ) ( F: r -- r )  \ True if a real is an odd number.
   WHOLE?  FDUP -1 WIDE-SCALE WHOLE? FDROP 0= AND ;
: POSITIVE-POWER ( -- ) ( F: y x -- r )  \ x to the power y, where x is not negative.
   LN-PARTS  LOG2-E WIDE* FOVER WIDE*  FSWAP S>F WIDE*  FSWAP WIDE-EXP2 NARROW ;
: F** ( -- ) ( F: x y -- r )  \ Raise x to the power y.
   FZERO?  FOVER 1.0 F= OR IF  FDROP FDROP 1.0 EXIT  THEN
   BOUNDED ODD? WHOLE?  FSWAP
   0= FDUP F0< AND FINITE? AND IF UNDEFINED THEN
   FMAGNITUDE AND  POSITIVE-POWER ?FNEGATE ;

: WIDE-EXPM1 ( -- ) ( F: r1 -- r2 )  \ One less than e to a power.
   E>2 SPLIT* EXP-PARTS ?DUP IF  WIDE1+ WIDE-SCALE WIDE1-  THEN ;
: FEXPM1 ( -- ) ( F: r1 -- r2 )  \ One less than e to the power of a real, accurate near zero.
   WIDE-EXPM1 NARROW ;
: FLNP1 ( -- ) ( F: r1 -- r2 )  \ The natural logarithm of one more than a real, accurate near zero.
   FEXPONENT -2 < IF  LN-RATIO  ELSE  WIDE1+ WIDE-LN  THEN  NARROW ;

: FSINH ( -- ) ( F: r1 -- r2 )  \ The hyperbolic sine.
   FMAGNITUDE  WIDE-EXPM1  FDUP FDUP WIDE1+ WIDE/ WIDE+  -1 WIDE-SCALE NARROW ?FNEGATE ;
: FCOSH ( -- ) ( F: r1 -- r2 )  \ The hyperbolic cosine.
   E>2 SPLIT* WIDE-EXP2  1.0 FOVER WIDE/ WIDE+  -1 WIDE-SCALE NARROW ;
: FTANH ( -- ) ( F: r1 -- r2 )  \ The hyperbolic tangent.
   FMAGNITUDE  1 WIDE-SCALE WIDE-EXPM1  FDUP WIDE1+ WIDE1+ F/  ?FNEGATE ;
: FASINH ( -- ) ( F: r1 -- r2 )  \ The inverse hyperbolic sine.
   FINITE? IF  FMAGNITUDE  SQUARED FDUP WIDE1+ WIDE-ROOT WIDE1+ WIDE/ WIDE+  FLNP1 ?FNEGATE  THEN ;
: FACOSH ( -- ) ( F: r1 -- r2 )  \ The inverse hyperbolic cosine.
   FDUP WIDE1+ WIDE-ROOT  FSWAP WIDE1-  FSWAP FOVER WIDE-ROOT WIDE* WIDE+ FLNP1 ;
: FATANH ( -- ) ( F: r1 -- r2 )  \ The inverse hyperbolic tangent.
   FMAGNITUDE  1.0 FOVER WIDE- WIDE/  1 WIDE-SCALE FLNP1  -1 WIDE-SCALE NARROW ?FNEGATE ;
