\ EVAL: BASIC's integer expressions, by precedence climbing. It needs no dictionary.

PRIVATE
2VARIABLE EXPRESSION ( -- addr )  \ The text that is still to be read.
: EXPRESSION@ ( -- c-addr u )  \ That text, from its next token.
   EXPRESSION 2@ BL SKIP ;
: TAKE? ( c-addr u -- flag )  \ Take a token, if it is next.
   TUCK EXPRESSION@ 2 PICK MIN COMPARE 0=  TUCK AND EXPRESSION@ ROT /STRING EXPRESSION 2! ;
: ?SYNTAX ( flag -- )  \ Fail unless the flag is true.
   0= IF  -24 Z" Syntax error in EVAL" RAISE  THEN ;

\ A table has eight bytes for each token: an xt, a level of precedence and three characters. A zero ends it.
: TOKEN, ( level "token" "word" -- )  \ Lay an entry.
   NEED-NAME ' ,  ROT C,  HERE 3 BLANK  HERE SWAP MOVE  3 ALLOT ;
: TOKEN? ( table -- entry | 0 )  \ Take the first of a table's tokens that is next.
   BEGIN  DUP @ WHILE  DUP 5 + 3 -TRAILING TAKE? IF EXIT THEN  8 +  REPEAT  DROP 0 ;

: TO-THE ( n u -- n' )  \ Raise a number to a power. A negative one gives the whole part of the result.
   DUP 0< IF  NEGATE 1 ROT / SWAP  THEN
   1 -ROT BEGIN  DUP WHILE  DUP 1 AND IF  -ROT TUCK * SWAP ROT  THEN  SWAP DUP * SWAP 1 RSHIFT  REPEAT  2DROP ;
: UNALIGNED@ ( addr -- x )  \ Fetch a cell from any address.
   DUP W@  SWAP 2 + W@ 16 LSHIFT OR ;
CREATE OPERATORS ( -- table )  \ Those that come between two values.
   1 TOKEN, OR OR        1 TOKEN, EOR XOR      2 TOKEN, AND AND
   3 TOKEN, >>> RSHIFT   3 TOKEN, >> ARSHIFT   3 TOKEN, << LSHIFT
   3 TOKEN, <= <=        3 TOKEN, >= >=        3 TOKEN, <> <>
   3 TOKEN, < <          3 TOKEN, > >          3 TOKEN, = =
   4 TOKEN, + +          4 TOKEN, - -
   5 TOKEN, * *          5 TOKEN, / /          5 TOKEN, DIV /        5 TOKEN, MOD MOD
   6 TOKEN, ^ TO-THE     0 ,
CREATE PREFIXES ( -- table )  \ Those that come before one.
   0 TOKEN, - NEGATE     0 TOKEN, + NOOP       0 TOKEN, NOT INVERT   0 TOKEN, ? C@   0 TOKEN, ! UNALIGNED@
   0 TOKEN, ABS ABS      0 TOKEN, SGN SGN      0 TOKEN, SQR SQR      0 TOKEN, INT NOOP   0 ,

: EXPRESSION-DIGITS ( base -- u )  \ Take a number.
   >R 0 0 EXPRESSION@ R> +DIGITS  DUP EXPRESSION@ NIP < ?SYNTAX  EXPRESSION 2!  0= ?NOT-TOO-BIG ;
: EXPRESSION-TEXT ( -- c-addr u )  \ Take a string in quotes, and perhaps in brackets.
   S" (" TAKE? >R  EXPRESSION@ '"' STARTS? ?SYNTAX
   OVER SWAP '"' SCAN  OVER >R  '"' STARTS? ?SYNTAX EXPRESSION 2!  R> OVER -
   R> IF  S" )" TAKE? ?SYNTAX  THEN ;
: NAME-CHARACTER? ( char -- flag )  \ True if a variable's name can have it.
   DUP '_' =  OVER '%' = OR  SWAP 36 DIGIT? IF  2DROP TRUE  THEN ;
: EXPRESSION-NAME ( -- c-addr u )  \ Take a name.
   EXPRESSION@ OVER SWAP  BEGIN  DUP WHILE  OVER C@ NAME-CHARACTER? WHILE  1 /STRING  REPEAT THEN
   OVER SWAP EXPRESSION 2!  OVER -  DUP ?SYNTAX ;
: NO-SUCH-VARIABLE ( c-addr u -- n )  \ Fail.
   -24 Z" Unknown or missing variable in EVAL" RAISE ;
SHARED
VECTOR EVAL-NAME ( addr n -- x )  \ Gives EVAL the value of a variable. Until it is assigned, there are none.
RESOLVE EVAL-NAME NO-SUCH-VARIABLE

PRIVATE
VECTOR OPERAND ( -- n )  \ Take a value, with any operators before it.
: OPERATION ( level -- n )  \ Take an expression whose operators are all above a level.
   >R OPERAND BEGIN
      EXPRESSION 2@  OPERATORS TOKEN?  DUP IF  DUP CELL+ C@ R@ > AND  THEN
   ?DUP WHILE
      NIP NIP  DUP @ >R CELL+ C@ RECURSE R> EXECUTE
   REPEAT  EXPRESSION 2! RDROP ;
: BRACKETED ( -- n )  \ Take an expression and a closing bracket.
   0 OPERATION  S" )" TAKE? ?SYNTAX ;
: TAKE-OPERAND ( -- n )  \ What OPERAND does.
   ?STACKS  PREFIXES TOKEN? ?DUP IF  OPERAND SWAP @ EXECUTE EXIT  THEN
   S" (" TAKE? IF  BRACKETED EXIT  THEN
   S" RND(" TAKE? IF  BRACKETED RND EXIT  THEN
   S" RND" TAKE? IF  RND32 EXIT  THEN
   S" TRUE" TAKE? IF  TRUE EXIT  THEN
   S" FALSE" TAKE? IF  FALSE EXIT  THEN
   S" TIME" TAKE? IF  TIME EXIT  THEN
   S" LEN" TAKE? IF  EXPRESSION-TEXT NIP EXIT  THEN
   S" ASC" TAKE? IF  EXPRESSION-TEXT 0= SWAP C@ OR EXIT  THEN
   S" &" TAKE? IF  16 EXPRESSION-DIGITS EXIT  THEN
   S" %" TAKE? IF  2 EXPRESSION-DIGITS EXIT  THEN
   EXPRESSION@ ?SYNTAX C@ '0' - 10 U< IF  10 EXPRESSION-DIGITS  ELSE  EXPRESSION-NAME EVAL-NAME  THEN ;
RESOLVE OPERAND TAKE-OPERAND

SHARED
: EVAL ( str -- n )  \ The value of a BASIC integer expression.
   EXPRESSION 2@ 2>R  $@ EXPRESSION 2!  0 OPERATION  EXPRESSION@ NIP 0= ?SYNTAX  2R> EXPRESSION 2! ;
