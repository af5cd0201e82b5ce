\ Comparisons, for the dialects with 32-bit cells in which a true flag is 1.

PRIVATE
: >FLAG ( flag -- flag' )  \ Turn the kernel's flag into the dialect's.
   POSTPONE NEGATE ; IMMEDIATE COMPILE-ONLY

PUBLIC
1 CONSTANT TRUE ( -- 1 )  \ A true flag.
   INLINE
: = ( x1 x2 -- flag )  \ True if the two are equal.
   = NEGATE ; INLINE
: <> ( x1 x2 -- flag )  \ True if the two differ.
   <> NEGATE ; INLINE
: < ( n1 n2 -- flag )  \ True if n1 is less than n2.
   < NEGATE ; INLINE
: > ( n1 n2 -- flag )  \ True if n1 is greater than n2.
   > NEGATE ; INLINE
: <= ( n1 n2 -- flag )  \ True if n1 is at most n2.
   <= NEGATE ; INLINE
: >= ( n1 n2 -- flag )  \ True if n1 is at least n2.
   >= NEGATE ; INLINE
: U< ( u1 u2 -- flag )  \ True if u1 is less than u2, unsigned.
   U< NEGATE ; INLINE
: 0< ( n -- flag )  \ True if negative.
   0< NEGATE ; INLINE
: 0> ( n -- flag )  \ True if greater than zero.
   0 > NEGATE ; INLINE
: NOT ( x -- flag )  \ True if zero.
   0= NEGATE ; INLINE
SYNONYM 0= NOT

LIBRARY float/flags.fth
