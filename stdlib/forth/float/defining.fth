\ Reals in the dictionary and in the source. In memory a real is two cells, the low one first.

PRIVATE
: FLOATS ( n -- n*8 )  \ The size of n reals, in bytes.
   3 LSHIFT ; INLINE
: F, ( -- ) ( F: r -- )  \ Pop a real, and lay it in the dictionary.
   F>BITS SWAP , , ;
: FVARIABLE ( "name" -- )  \ Make a word that gives the address of a real, which starts as zero.
   CREATE 0 , 0 , ;
: FCONSTANT ( "name" -- ) ( F: r -- )  \ Pop a real, and make a word that pushes it.
   F>BITS 2>R CREATE 2R> SWAP , ,  DOES> F@ ;
: FLITERAL ( -- ) ( F: r -- )  \ Pop a real, and compile it, to be pushed when the definition runs.
   F>BITS SWAP NUMBER, NUMBER,  POSTPONE BITS>F ; IMMEDIATE COMPILE-ONLY

VECTOR INTEGER-NAME ( c-addr u -- i*x )  \ Deals with a name that is neither a word nor a real.
RESOLVE INTEGER-NAME STANDARD-NUMBER
: NUMBER-NAME ( c-addr u -- i*x )  \ Push or compile a number, which can be a real if the base is ten.
   BASE @ 10 = IF  2DUP REAL? IF  2DROP  COMPILING? IF POSTPONE FLITERAL THEN  EXIT  THEN THEN
   INTEGER-NAME ;
RESOLVE UNKNOWN-NAME NUMBER-NAME

SHARED
EXPORT FLOATS F, FVARIABLE FCONSTANT FLITERAL
