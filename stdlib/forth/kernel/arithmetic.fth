\ Single-cell arithmetic beyond the primitives. Division truncates.

: 2+ ( n -- n+2 )  \ Add two.
   2 + ; INLINE
: 2- ( n -- n-2 )  \ Subtract two.
   2 - ; INLINE
: 2* ( x -- x*2 )  \ Shift left by one bit.
   1 LSHIFT ; INLINE
: 2/ ( n -- n/2 )  \ Shift right by one bit, keeping the sign.
   1 ARSHIFT ; INLINE
: ?NEGATE ( n1 n2 -- n3 )  \ Negate n1 if n2 is negative.
   0< IF NEGATE THEN ; INLINE
: ABS ( n -- u )  \ The absolute value.
   DUP ?NEGATE ; INLINE

: DIVISION-BY-ZERO ( -- )  \ Fail.
   -10 Z" Division by zero" FAIL ;
: ?DIVISOR ( n -- n )  \ Fail if n is zero.
   DUP 0= IF DIVISION-BY-ZERO THEN ; INLINE

: /MOD ( n1 n2 -- remainder quotient )  \ Divide n1 by n2, rounding towards zero.
   ?DIVISOR (/MOD) ; INLINE
: / ( n1 n2 -- quotient )  \ Divide n1 by n2, rounding towards zero.
   /MOD NIP ; INLINE
: MOD ( n1 n2 -- remainder )  \ The remainder of n1 divided by n2, with the sign of n1.
   /MOD DROP ; INLINE
: U/MOD ( u1 u2 -- remainder quotient )  \ Divide u1 by u2, unsigned.
   ?DIVISOR (U/MOD) ; INLINE
