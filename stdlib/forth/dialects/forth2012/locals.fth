\ The Locals word set and its extensions.

PUBLIC
EXPORT (LOCAL) LOCALS| {:
SYNONYM { {: ( "arguments | others -- comment }" -- )  \ Gforth's spelling of {: ... :}. D: or F: before a name makes it a double or a float.

PRIVATE
: ?ONE-CELL ( flag -- )  \ Fail unless the flag is true.
   0= -32 Z" +TO needs a value or a local of one cell" ?FAIL ;
: NEED-CELL-VALUE ( "name" -- addr )  \ Parse the name of a value that has one cell.
   NEED-VALUE ['] ! = ?ONE-CELL ;
: ADD-TO-NOW ( n "name" -- )  \ Add to a value.
   NEED-CELL-VALUE +! ;
: ADD-TO, ( "name" -- )  \ Compile code that adds to a local or a value.
   PARSE-LOCAL ?DUP IF  DUP 'W' LOCAL-KIND? ?ONE-CELL  DUP LOCAL@, POSTPONE + LOCAL!,
   ELSE  NEED-CELL-VALUE LITERAL, POSTPONE +!  THEN ;
PUBLIC
DUAL +TO ADD-TO-NOW ADD-TO, ( n "name" -- )  \ Add to a value or a local.
