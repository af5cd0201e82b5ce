\ The Floating-Point word set and its extensions, beyond the words that every dialect has.

LIBRARY float/extensions.fth
LIBRARY float/powers.fth

PUBLIC
EXPORT D>F F>D >FLOAT REPRESENT FE. FLOOR FTRUNC FMAX FMIN F~ FVALUE
EXPORT FLOAT+ SF@ SF! FFIELD: SFFIELD:
EXPORT F** FEXP FEXPM1 FALOG FLN FLNP1 FLOG FSIN FCOS FSINCOS FTAN FASIN FACOS FATAN FATAN2
EXPORT FSINH FCOSH FTANH FASINH FACOSH FATANH
EXPORT FNIP F2DUP F<> F<= F>= F0>

\ A real needs only the alignment of a cell.
SYNONYM FALIGN ALIGN
SYNONYM DFALIGN ALIGN
SYNONYM SFALIGN ALIGN
SYNONYM FALIGNED ALIGNED
SYNONYM DFALIGNED ALIGNED
SYNONYM SFALIGNED ALIGNED
SYNONYM DF@ F@
SYNONYM DF! F!
SYNONYM DFLOATS FLOATS
SYNONYM DFLOAT+ FLOAT+
SYNONYM DFFIELD: FFIELD:
SYNONYM SFLOATS CELLS ( n -- n*4 )  \ The size of n IEEE singles, in bytes.
SYNONYM SFLOAT+ CELL+ ( addr -- addr+4 )  \ Step an address on by one IEEE single.

\ Beyond the standard.
8 CONSTANT FLOAT ( -- n )  \ The size of a real, in bytes.
4 8 2CONSTANT FLOAT% ( -- align size )  \ The type of a real, for FIELD.
: F2* ( -- ) ( F: r -- r*2 )  \ Double a real.
   FDUP F+ ;
: F2/ ( -- ) ( F: r -- r/2 )  \ Halve a real.
   0 $3FE00000 BITS>F F* ;
: F**2 ( -- ) ( F: r -- r*r )  \ Square a real.
   FDUP F* ;
: 1/F ( -- ) ( F: r -- 1/r )  \ The reciprocal of a real.
   1 S>F FSWAP F/ ;
: FTUCK ( -- ) ( F: r1 r2 -- r2 r1 r2 )  \ Copy the top real under the second.
   FSWAP FOVER ;
