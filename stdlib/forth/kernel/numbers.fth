\ Turning text into numbers.

VARIABLE DPL ( -- addr )  \ How many digits followed the point in the last number read, or -1.

: DIGIT? ( char base -- u true | false )  \ The value of a digit, if it is one in that base.
   SWAP >UPPER '0' -  DUP 9 U> IF  7 -  DUP 10 < OR  THEN
   TUCK U> DUP 0= IF NIP THEN ;
: +DIGITS ( ud1 c-addr1 u1 base -- ud2 c-addr2 u2 )  \ Take digits off a string, into a number.
   >R BEGIN  DUP WHILE  OVER C@ R@ DIGIT? WHILE
      R@ 2SWAP 2>R  SWAP >R  TUCK * >R UM* R> +  R> 0 D+  2R> 1 /STRING
   REPEAT THEN  RDROP ;
: >NUMBER ( ud1 c-addr1 u1 -- ud2 c-addr2 u2 )  \ Take as many digits off a string as there are, into a number.
   BASE @ +DIGITS ;

: STARTS? ( c-addr u char -- c-addr' u' flag )  \ Take a character off a string, if it is the first.
   >R  DUP IF  OVER C@ R@ =  ELSE  FALSE  THEN  RDROP  DUP >R NEGATE /STRING R> ;
VARIABLE HEX-PREFIX ( -- addr )  \ The character that marks a hexadecimal number, beside $.
'$' HEX-PREFIX !
: PREFIX ( c-addr u -- c-addr' u' base )  \ The base that a number's first character asks for.
   '#' STARTS? IF  10 EXIT  THEN
   '$' STARTS? IF  16 EXIT  THEN
   '%' STARTS? IF  2 EXIT  THEN
   HEX-PREFIX @ STARTS? IF  16 EXIT  THEN  BASE @ ;
: CHARACTER? ( c-addr u -- flag )  \ True if the text has the form 'c'.
   3 = IF  DUP C@ ''' =  SWAP 2 + C@ ''' = AND  ELSE  DROP FALSE  THEN ;

: UNSIGNED? ( c-addr u base -- ud flag )  \ Read digits with at most one point among them.
   >R  DUP >R  0 0 2SWAP  2R@ DROP +DIGITS
   '.' STARTS? IF  DUP DPL !  2R@ DROP +DIGITS  R> 1-  ELSE  R>  THEN  RDROP
   0> SWAP 0= AND NIP ;
: NUMBER? ( c-addr u -- d flag )  \ Read a number, and set DPL by its point.
   DPL ON
   2DUP CHARACTER? IF  NOTE-TEXT DROP 1+ C@ 0 TRUE EXIT  THEN
   '-' STARTS? >R  PREFIX >R  '-' STARTS? 2R> -ROT OR >R  UNSIGNED?
   -ROT R> ?DNEGATE ROT ;
