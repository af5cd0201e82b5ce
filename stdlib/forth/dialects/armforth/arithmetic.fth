\ Arithmetic. There are no doubles.

PUBLIC
EXPORT + - * / MOD /MOD 1+ 1- 2+ 2- 2* 2/ NEGATE ABS MIN MAX AND OR XOR FALSE
SYNONYM U* * ( u1 u2 -- u3 )  \ Multiply. The same as *.
SYNONYM M* * ( n1 n2 -- n3 )  \ Multiply. The same as *.
SYNONYM M/ /MOD
SYNONYM U/ (U/MOD)
SYNONYM M/MOD (U/MOD)
SYNONYM DABS ABS
SYNONYM COM INVERT
SYNONYM << LSHIFT
SYNONYM >> RSHIFT
SYNONYM >>> ARSHIFT
SYNONYM 4* CELLS ( n -- n*4 )  \ Multiply by four.

: 4/ ( n -- n/4 )  \ Shift right by two bits, keeping the sign.
   2 ARSHIFT ; INLINE
: */MOD ( n1 n2 n3 -- remainder quotient )  \ Multiply n1 by n2, and divide the single product by n3.
   >R * R> /MOD ; INLINE
: */ ( n1 n2 n3 -- quotient )  \ Multiply n1 by n2, and divide the single product by n3.
   >R * R> / ; INLINE
: +- ( n1 n2 -- n3 )  \ Negate n2 if n1 is negative.
   SWAP ?NEGATE ; INLINE
SYNONYM D+- +-
: >><< ( x1 -- x2 )  \ Exchange the two halves of a cell.
   DUP 16 LSHIFT SWAP 16 RSHIFT OR ; INLINE
: >< ( u1 -- u2 )  \ Exchange the two bytes of a 16-bit number.
   DUP 255 AND 8 LSHIFT  SWAP 8 RSHIFT 255 AND OR ; INLINE
