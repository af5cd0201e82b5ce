\ The stacks, arithmetic, memory and printing numbers. A double has its high cell on top.

PUBLIC
EXPORT DUP ?DUP DROP SWAP OVER ROT DEPTH >R R> R@ SP@ RP@ R0
SYNONYM DDUP 2DUP ( d -- d d )  \ Copy a double.
SYNONYM DDROP 2DROP ( d -- )  \ Discard a double.
SYNONYM SP0 S0
: S0 ( -- addr )  \ The address of the empty stack.
   S0 @ ;

EXPORT + - * / MOD /MOD */ */MOD 1+ 1- 2+ 2- 2* NEGATE ABS MIN MAX AND OR XOR FALSE
SYNONYM +- ?NEGATE
: 2/ ( n -- n/2 )  \ Divide by two, rounding towards zero.
   2 / ; INLINE

EXPORT D+ DNEGATE DABS M+ M* M*/
SYNONYM S->D S>D
SYNONYM D+- ?DNEGATE
SYNONYM U* UM*
SYNONYM U/MOD UM/MOD
SYNONYM M/ SM/REM
: M/MOD ( d1 n -- remainder d2 )  \ Divide a double by a single, rounding towards zero, with a double quotient.
   2DUP XOR >R  OVER >R  ABS >R DABS R> UD/MOD
   ROT R> ?NEGATE -ROT  R> ?DNEGATE ;
: D< ( d1 d2 -- flag )  \ True if d1 is less than d2.
   D< >FLAG ;

EXPORT @ ! +! C@ C! TOGGLE CMOVE FILL BLANK BL COUNT -TRAILING ALLOT , C, PAD
SYNONYM DP USER-DP
SYNONYM HERE USER-HERE
SYNONYM ALIGN_PTR ALIGNED
SYNONYM D! 2! ( d addr -- )  \ Store a double, with its high cell first.
SYNONYM D@ 2@ ( addr -- d )  \ Fetch a double.
SYNONYM <CMOVE CMOVE>
SYNONYM <<CMOVE> CMOVE>
SYNONYM <CMOVE> CMOVE
SYNONYM <FILL> FILL
4 CONSTANT BYTES/CELL ( -- 4 )  \ The size of a cell.
: TOP ( -- addr )  \ The highest address that the dictionary can reach.
   UNUSED USER-HERE + ;

EXPORT BASE DECIMAL HEX . U. .R H. ? D. D.R <# # #S #> HOLD HLD SIGN

VARIABLE .SS ( -- addr )  \ If not zero, .S prints the top item first.
: .SL ( -- )  \ Make .S print the top item at the left.
   1 .SS ! ;
: .SR ( -- )  \ Make .S print the top item at the right, as it does at first.
   .SS OFF ;
: .S ( ... -- ... )  \ Print the items on the stack.
   DEPTH 0 MAX 0 ?DO  .SS @ IF  I  ELSE  I' I - 1-  THEN  PICK .  LOOP ;
