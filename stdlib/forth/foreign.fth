\ Calling C and assembly from objects given to --link.

PRIVATE
HOSTED SYMBOL ( "symbol" -- addr )  \ The address of a symbol.
HOSTED C-CALL, ( inputs outputs "symbol" -- )  \ Lay the code field and code of a word that calls a function.
: NO-OBJECTS ( -- never )  \ Fail.
   -21 Z" Objects can be linked only by the cross-compiler" RAISE ;
ON-MACHINE SYMBOL NO-OBJECTS
ON-MACHINE C-CALL, NO-OBJECTS

SHARED
: C-FUNCTION ( inputs outputs "name" "symbol" -- )  \ Make a word that calls a linked function, its last argument on top.
   0 0 NEED-NAME HEADER C-CALL, ;
: C-ADDRESS ( "name" "symbol" -- )  \ Make a word that gives the address of a linked variable or table.
   CREATE SYMBOL ,  ['] DO-CONSTANT (DOES>) ;
PRIVATE
