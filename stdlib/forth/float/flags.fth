\ The comparisons of reals, for a dialect in which a true flag is 1.

PUBLIC
: F< ( -- flag ) ( F: r1 r2 -- )  \ True if r1 is less than r2.
   F< NEGATE ;
: F= ( -- flag ) ( F: r1 r2 -- )  \ True if the two are equal.
   F= NEGATE ;
: F> ( -- flag ) ( F: r1 r2 -- )  \ True if r1 is greater than r2.
   F> NEGATE ;
: F0< ( -- flag ) ( F: r -- )  \ True if less than zero.
   F0< NEGATE ;
: F0= ( -- flag ) ( F: r -- )  \ True if zero.
   F0= NEGATE ;
