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

ANSWERS CURRENT !
TRUE CONSTANT FLOATING ( -- flag )  \ The word set is here.
TRUE CONSTANT FLOATING-EXT ( -- flag )  \ The word set is here.
72 CONSTANT FLOATING-STACK ( -- n )  \ How many reals fit, with room left for any word to work.
: MAX-FLOAT ( -- ) ( F: -- r )  \ Push the greatest real.
   -1 $7FEFFFFF BITS>F ;
PUBLIC
