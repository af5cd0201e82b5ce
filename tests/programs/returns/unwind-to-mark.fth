\ A home-made exception: return addresses are dropped until a marker turns up.
-77777 CONSTANT MARK
: ESCAPE  BEGIN R> MARK = UNTIL ;
: DESCEND ( n -- )  DUP . DUP 3 = IF DROP ESCAPE THEN  1+ RECURSE ." never" ;
: TRY ( n -- )  MARK >R  DESCEND  R> DROP ." nor this" ;
: MAIN  0 TRY ." out "  2 TRY ." again" CR ;
