\ The double-number word set. A double is two cells, the high one on top, and first in memory.

PRIVATE
: JOIN-BOTH ( d1 d2 -- x1 x2 )  \ Two doubles as 32 bits each.
   JOIN >R JOIN R> ; INLINE
VARIABLE PLACES ( -- addr )  \ Holds what DPL does.
PLACES ON
: DOUBLE-TEXT ( d -- c-addr u )  \ A double's digits, with any point that DPL asks for.
   JOIN DUP ABS 0 <#
   PLACES CELL@ DUP 0< IF  DROP  ELSE  0 ?DO # LOOP  '.' HOLD  THEN
   #S ROT SIGN #> ;

PUBLIC
EXPORT 2OVER 2SWAP 2ROT
: 2@ ( addr -- d )  \ Fetch a double.
   >REAL DUP 2 + CELL@ SWAP CELL@ ;
: 2! ( d addr -- )  \ Store a double.
   >REAL TUCK W! 2 + W! ;
: 2VARIABLE ( "name" -- )  \ Make a word that gives the address of a double.
   NARROW-CREATE 0 , ;
: 2CONSTANT ( d "name" -- )  \ Make a word that gives a double.
   CREATE CELL, CELL,  DOES> OWN 2@ ;

: D+ ( d1 d2 -- d3 )  \ Add.
   JOIN-BOTH + SPLIT ;
: D- ( d1 d2 -- d3 )  \ Subtract d2 from d1.
   JOIN-BOTH - SPLIT ;
: DNEGATE ( d -- -d )  \ Change the sign.
   JOIN NEGATE SPLIT ;
: DABS ( d -- ud )  \ The absolute value.
   JOIN ABS SPLIT ;
: DMIN ( d1 d2 -- d3 )  \ The lesser.
   JOIN-BOTH MIN SPLIT ;
: DMAX ( d1 d2 -- d3 )  \ The greater.
   JOIN-BOTH MAX SPLIT ;
: D0= ( d -- flag )  \ True if zero.
   D0= NEGATE ;
: D= ( d1 d2 -- flag )  \ True if the two are equal.
   D= NEGATE ;
: D< ( d1 d2 -- flag )  \ True if d1 is less than d2.
   JOIN-BOTH < NEGATE ;
: DU< ( ud1 ud2 -- flag )  \ True if ud1 is less than ud2, unsigned.
   JOIN-BOTH U< NEGATE ;

: DPL ( -- addr )  \ How many digits D. and D.R print after a point. If it is negative, they print no point.
   PLACES >CELL ;
: D. ( d -- )  \ Print a double, and a space.
   DOUBLE-TEXT TYPE SPACE ;
: D.R ( d width -- )  \ Print a double at the right of a field.
   >R DOUBLE-TEXT R> TYPE-RIGHT ;
