\ The rest of Forth-2012's words for storing, comparing and converting reals.

PRIVATE
PRIMITIVE SINGLE>F float_from_single ( x -- ) ( F: -- r )  \ Push the IEEE single that has these bits.
PRIMITIVE F>SINGLE float_to_single ( -- x ) ( F: r -- )  \ Pop a real, as the bits of an IEEE single.
: SF@ ( addr -- ) ( F: -- r )  \ Fetch an IEEE single, as a real.
   @ SINGLE>F ;
: SF! ( addr -- ) ( F: r -- )  \ Store a real, as an IEEE single.
   F>SINGLE SWAP ! ;
: FLOAT+ ( addr -- addr+8 )  \ Step an address on by one real.
   8 + ; INLINE
: D>F ( d -- ) ( F: -- r )  \ Push a double-cell integer as a real.
   DUP >R DABS 0 SCALED>F  R> 0< ?FNEGATE ;

: FLOAT-FIELD ( n1 size "name" -- n2 )  \ Make a word that adds the next aligned offset to an address.
   SWAP ALIGNED  CREATE DUP ,  +  DOES> @ + ;
: FFIELD: ( n1 "name" -- n2 )  \ Add a real to a structure.
   8 FLOAT-FIELD ;
: SFFIELD: ( n1 "name" -- n2 )  \ Add an IEEE single to a structure.
   4 FLOAT-FIELD ;

DOER DO-FVALUE ( addr -- ) ( F: -- r )  \ What an FVALUE does.
   F@ ;
: FVALUE ( "name" -- ) ( F: r -- )  \ Pop a real, and make a word that pushes it until TO changes it.
   F>BITS 2>R CREATE 2R> SWAP , ,  ['] DO-FVALUE (DOES>) ;
: FLOAT-STORER ( xt -- storer )  \ The word that stores into an FVALUE.
   DUP >DOER ['] DO-FVALUE = IF  DROP ['] F!  ELSE  NOT-A-VALUE  THEN ;
RESOLVE OTHER-STORER FLOAT-STORER

: F<> ( -- flag ) ( F: r1 r2 -- )  \ Pop two reals. True unless they were equal.
   F= 0= ;
: F<= ( -- flag ) ( F: r1 r2 -- )  \ Pop two reals. True if the second was at most the top one.
   FCOMPARE 3 AND 0<> ;
: F>= ( -- flag ) ( F: r1 r2 -- )  \ Pop two reals. True if the second was at least the top one.
   FCOMPARE 6 AND 0<> ;
: F0> ( -- flag ) ( F: r -- )  \ Pop a real. True if it was greater than zero.
   0.0 F> ;
: FCHOOSE ( flag -- ) ( F: r1 r2 -- r3 )  \ Keep the top real of two if the flag is true or the other is a NaN, or else the other.
   FSWAP NAN? OR IF  FDROP  ELSE  FNIP  THEN ;
: FMAX ( -- ) ( F: r1 r2 -- r3 )  \ Keep the greater of the top two reals.
   F2DUP F< FCHOOSE ;
: FMIN ( -- ) ( F: r1 r2 -- r3 )  \ Keep the lesser of the top two reals.
   F2DUP F> FCHOOSE ;
: F~ ( -- flag ) ( F: r1 r2 r3 -- )  \ Pop three reals. Are two within the top one: absolutely if it is positive, relatively if negative?
   FZERO? IF  FDROP F>BITS F>BITS D= EXIT  THEN
   FMAGNITUDE F>BITS 2>R  IF
      F2DUP F- FABS  FROT FABS FROT FABS WIDE+  2R> BITS>F F*
   ELSE  F- FABS  2R> BITS>F  THEN  F< ;

: >FLOAT ( c-addr u -- flag ) ( F: -- r | )  \ Push the real that a string spells, if it spells one.
   2DUP -TRAILING NIP 0= IF  2DROP 0.0 TRUE EXIT  THEN
   SIGN? >R  READ-SIGNIFICAND >R
   'E' LETTER? 0= IF  'D' LETTER? DROP  THEN  READ-EXPONENT
   NIP 0= R> AND  R> OVER IF  READ>F  ELSE  DROP  THEN ;
: REPRESENT ( c-addr u -- n negative valid ) ( F: r -- )  \ Pop a real, write its first u digits, and give the point's place.
   0 MAX  FINITE? IF  F>DIGITS  ELSE  2DUP BLANK  SPECIAL-TEXT ROT MIN ROT SWAP MOVE 0  THEN
   FSIGN? FINITE? FDROP ;
: FE. ( -- ) ( F: r -- )  \ Pop a real, and print it with an exponent that is a multiple of three, and a space.
   >FIGURES IF  DUP 332 + 3 MOD 1+ +EXPONENTIAL  THEN  BUILT. ;
