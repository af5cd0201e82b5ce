\ The float stack and its arithmetic. runtime-arm/asm/float.inc gives the form of an item.
\ A word whose name starts with WIDE does not round its result, which keeps 64 bits.

PRIVATE
: FLOAT-FAILURE ( code text -- never )  \ Fail, and do not go on even if ERROR returns.
   2DUP FAIL RAISE ;
: FLOAT-UNDERFLOW ( -- never )  \ Fail.
   -45 Z" Float stack empty" FLOAT-FAILURE ;
   EXTERNAL float_underflow
: FLOAT-OVERFLOW ( -- never )  \ Fail.
   FLOAT-BYTES OFF  -44 Z" Float stack full" FLOAT-FAILURE ;
   EXTERNAL float_overflow

PRIMITIVE WIDE+ wide_add ( -- ) ( F: r1 r2 -- r3 )  \ Add.
PRIMITIVE WIDE- wide_subtract ( -- ) ( F: r1 r2 -- r3 )  \ Subtract.
PRIMITIVE WIDE* wide_multiply ( -- ) ( F: r1 r2 -- r3 )  \ Multiply.
PRIMITIVE WIDE/ wide_divide ( -- ) ( F: r1 r2 -- r3 )  \ Divide.
PRIMITIVE WIDE-ROOT wide_root ( -- ) ( F: r1 -- r2 )  \ The square root.
PRIMITIVE WIDE-SCALE wide_scale ( n -- ) ( F: r1 -- r2 )  \ Multiply by two to the power n.
PRIMITIVE WIDE@ wide_fetch ( addr -- ) ( F: -- r )  \ Push the item that three cells hold.
PRIMITIVE NARROW float_round ( -- ) ( F: r1 -- r2 )  \ Round a wide real to a double.
PRIMITIVE FLOAT-ITEM float_item ( -- addr ) ( F: r -- r )  \ The three cells of the top real.
PRIMITIVE FCOMPARE float_compare ( -- n ) ( F: r1 r2 -- )  \ Take two reals. 1 is less, 2 equal, 4 greater and 0 unordered.
PRIMITIVE PARTS>F float_from_integer ( low high head -- ) ( F: -- r )  \ Normalise, round and push an item.
PRIMITIVE BITS>F float_from_bits ( low high -- ) ( F: -- r )  \ Push the double that has these bits.
PRIMITIVE F>BITS float_to_bits ( -- low high ) ( F: r -- )  \ Pop a real, as the bits of a double.
PRIMITIVE F>D float_to_integer ( -- low high ) ( F: r -- )  \ Pop a real, as a double-cell integer, dropping any fraction.
PRIMITIVE FTRUNC float_truncate ( -- ) ( F: r1 -- r2 )  \ Round the top real towards zero.
PRIMITIVE FSQRT float_root ( -- ) ( F: r1 -- r2 )  \ Replace the top real by its square root.

PRIMITIVE FDROP float_drop ( -- ) ( F: r -- )  \ Discard the top real.
PRIMITIVE FDUP float_dup ( -- ) ( F: r -- r r )  \ Copy the top real.
PRIMITIVE FOVER float_over ( -- ) ( F: r1 r2 -- r1 r2 r1 )  \ Copy the second real to the top.
PRIMITIVE FSWAP float_swap ( -- ) ( F: r1 r2 -- r2 r1 )  \ Exchange the top two reals.
PRIMITIVE FROT float_rot ( -- ) ( F: r1 r2 r3 -- r2 r3 r1 )  \ Bring the third real to the top.
PRIMITIVE F+ float_add ( -- ) ( F: r1 r2 -- r3 )  \ Add the top two reals.
PRIMITIVE F- float_subtract ( -- ) ( F: r1 r2 -- r3 )  \ Subtract the top real from the second.
PRIMITIVE F* float_multiply ( -- ) ( F: r1 r2 -- r3 )  \ Multiply the top two reals.
PRIMITIVE F/ float_divide ( -- ) ( F: r1 r2 -- r3 )  \ Divide the second real by the top one.
PRIMITIVE FNEGATE float_negate ( -- ) ( F: r1 -- r2 )  \ Change the sign of the top real.
PRIMITIVE F@ float_fetch ( addr -- ) ( F: -- r )  \ Fetch a real.
PRIMITIVE F! float_store ( addr -- ) ( F: r -- )  \ Store a real.

: FDEPTH ( -- n )  \ How many reals the float stack holds.
   FLOAT-BYTES @ 12 / ;
: FNIP ( -- ) ( F: r1 r2 -- r2 )  \ Discard the second real.
   FSWAP FDROP ;
: F2DUP ( -- ) ( F: r1 r2 -- r1 r2 r1 r2 )  \ Copy the top two reals.
   FOVER FOVER ;

\ These look at the top real, and leave it there.
$4000 CONSTANT FLOAT-BIAS ( -- n )  \ What is added to an exponent.
: FHEAD ( -- addr )  \ The cell that holds the sign and the exponent.
   FLOAT-ITEM 8 + ;
: FSIGN? ( -- flag )  \ True if the sign is minus.
   FHEAD @ 0< ;
: FEXPONENT ( -- n )  \ The power of two. It is far below any other for zero, and far above if not finite.
   FHEAD @ $1FFFF AND FLOAT-BIAS - ;
: FSIGNIFICAND ( -- ud )  \ The 64 bits, of which the first is before the point.
   FLOAT-ITEM 2@ SWAP ;
: FZERO? ( -- flag )  \ True if it is zero.
   FLOAT-ITEM CELL+ @ 0= ;
: FINITE? ( -- flag )  \ True unless it is infinite or a NaN.
   FHEAD @ $10000 AND 0= ;
: NAN? ( -- flag )  \ True if it is a NaN.
   FDUP FDUP FCOMPARE 0= ;

: ?FNEGATE ( flag -- ) ( F: r1 -- r2 )  \ Change the sign of the top real if the flag is true.
   IF FNEGATE THEN ;
: FMAGNITUDE ( -- flag ) ( F: r1 -- r2 )  \ Clear the sign of the top real, and say whether it was minus.
   FSIGN? DUP ?FNEGATE ;
: FABS ( -- ) ( F: r1 -- r2 )  \ Replace the top real by its absolute value.
   FMAGNITUDE DROP ;

: SIGN-BIT ( n -- bit )  \ The top bit of a cell.
   $80000000 AND ; INLINE
: SCALED>F ( ud n -- ) ( F: -- r )  \ Push ud times two to the power n.
   FLOAT-BIAS + 63 + PARTS>F ;
: S>F ( n -- ) ( F: -- r )  \ Push a number as a real.
   0 OVER ABS ROT SIGN-BIT FLOAT-BIAS + 31 + PARTS>F ;
: F>S ( -- n ) ( F: r -- )  \ Pop a real, as a number, dropping any fraction.
   F>D  OVER 0< OVER <> IF  NIP 0< $7FFFFFFF XOR  ELSE  DROP  THEN ;

DOER DO-WIDE ( addr -- ) ( F: -- r )  \ What a wide constant does.
   WIDE@ ;
: WIDE, ( low high n -- )  \ Lay an item, given its significand and exponent.
   ROT , SWAP , FLOAT-BIAS + , ;
: WIDE ( low high n "name" -- )  \ Make a word that pushes such an item.
   CREATE WIDE,  ['] DO-WIDE (DOES>) ;
0 0 FLOAT-BIAS NEGATE WIDE 0.0 ( -- )  \ Zero.
0 $80000000 0 WIDE 1.0 ( -- )  \ One.

: F< ( -- flag ) ( F: r1 r2 -- )  \ Pop two reals. True if the second was less than the top one.
   FCOMPARE 1 = ;
: F= ( -- flag ) ( F: r1 r2 -- )  \ Pop two reals. True if they were equal.
   FCOMPARE 2 = ;
: F> ( -- flag ) ( F: r1 r2 -- )  \ Pop two reals. True if the second was greater than the top one.
   FCOMPARE 4 = ;
: F0< ( -- flag ) ( F: r -- )  \ Pop a real. True if it was less than zero.
   0.0 F< ;
: F0= ( -- flag ) ( F: r -- )  \ Pop a real. True if it was zero.
   FZERO? FDROP ;

: FLOOR ( -- ) ( F: r1 -- r2 )  \ Round the top real down to a whole number.
   FDUP FTRUNC  FSWAP FOVER F< IF  1.0 F-  THEN ;
0 $80000000 52 WIDE 2^52 ( -- )  \ The least real whose last place is one.
: FROUND ( -- ) ( F: r1 -- r2 )  \ Round the top real to the nearest whole number, or the even one of two.
   FEXPONENT 52 < IF  FMAGNITUDE  2^52 F+ 2^52 F-  ?FNEGATE  THEN ;

SHARED
EXPORT FDROP FDUP FOVER FSWAP FROT FDEPTH F+ F- F* F/ FNEGATE FABS FSQRT FROUND F@ F! S>F F>S
EXPORT F< F= F> F0< F0=
