\ ENVIRONMENT?, which looks a question up in a wordlist of answers.

PRIVATE
CREATE ANSWERS ( -- wid )  0 WORDLIST,

ANSWERS CURRENT !
255 CONSTANT /COUNTED-STRING ( -- n )  \ The longest counted string.
/HOLD CONSTANT /HOLD ( -- n )  \ The longest formatted number.
1024 CONSTANT /PAD ( -- n )  \ How much of PAD is always there.
8 CONSTANT ADDRESS-UNIT-BITS ( -- n )  \ The bits in a byte.
FALSE CONSTANT FLOORED ( -- flag )  \ Whether division rounds down.
255 CONSTANT MAX-CHAR ( -- u )  \ The greatest character.
$7FFFFFFF CONSTANT MAX-N ( -- n )  \ The greatest number.
-1 CONSTANT MAX-U ( -- u )  \ The greatest unsigned number.
-1 $7FFFFFFF 2CONSTANT MAX-D ( -- d )  \ The greatest double.
-1 -1 2CONSTANT MAX-UD ( -- ud )  \ The greatest unsigned double.
#WORDLISTS CONSTANT WORDLISTS ( -- n )  \ The most wordlists in the search order.
: STACK-CELLS ( -- n )  \ The size of the data stack.
   S0 @ STACKS 8 + @ - 2 RSHIFT ;
: RETURN-STACK-CELLS ( -- n )  \ The size of the return stack.
   R0 @ STACKS CELL+ @ - 2 RSHIFT ;
TRUE CONSTANT CORE ( -- flag )  \ The word set is here.
TRUE CONSTANT CORE-EXT ( -- flag )  \ The word set is here.
TRUE CONSTANT DOUBLE ( -- flag )  \ The word set is here.
TRUE CONSTANT DOUBLE-EXT ( -- flag )  \ The word set is here.

PUBLIC
: ENVIRONMENT? ( c-addr u -- false | i*x true )  \ Answer a question about the system.
   ANSWERS $20 FIND-FROM DUP IF  NAME>XT EXECUTE TRUE  THEN ;
