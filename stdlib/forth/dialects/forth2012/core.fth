\ The Core and Exception word sets, and their extensions.

PRIVATE
: ESCAPED ( char -- char' )  \ The character that a letter stands for after a backslash.
   CASE
      'a' OF 7 ENDOF   'b' OF 8 ENDOF    'e' OF 27 ENDOF  'f' OF 12 ENDOF
      'l' OF 10 ENDOF  'n' OF 10 ENDOF   'q' OF 34 ENDOF  'r' OF 13 ENDOF
      't' OF 9 ENDOF   'v' OF 11 ENDOF   'z' OF 0 ENDOF
      DUP
   ENDCASE ;
: NEXT-CHAR ( "char" -- char )  \ The next character of the input, or a quote at its end.
   UNREAD IF  1 NOTE-TEXT DROP C@  1 >IN +!  ELSE  DROP '"'  THEN ;
: HEX-DIGIT ( "digit" -- u )  \ The value of the next character.
   NEXT-CHAR 16 DIGIT? 0= IF  -24 Z" Two hexadecimal digits must follow x in an escape" RAISE  THEN ;
: ESCAPE, ( "escape" -- )  \ Lay what follows a backslash.
   NEXT-CHAR CASE
      'm' OF  13 C, 10  ENDOF
      'x' OF  HEX-DIGIT 16 * HEX-DIGIT +  ENDOF
      DUP ESCAPED SWAP
   ENDCASE  C, ;
: ESCAPED-TEXT, ( "text<quote>" -- )  \ Lay the characters of a string that has escapes.
   BEGIN  NEXT-CHAR DUP '"' <> WHILE  DUP '\' = IF  DROP ESCAPE,  ELSE  C,  THEN  REPEAT  DROP ;
: ESCAPED-NOW ( "text<quote>" -- c-addr u )  \ Such a string from the input.
   HERE ESCAPED-TEXT,  HERE OVER - >QUOTED  DUP NEGATE ALLOT ;
: ESCAPED, ( "text<quote>" -- )  \ Compile one.
   OPEN-TEXT, ESCAPED-TEXT, CLOSE-TEXT, ;

PUBLIC
SYNONYM : COLON
SYNONYM ; SEMICOLON
SYNONYM ( PAREN
SYNONYM \ BACKSLASH
SYNONYM S" S-QUOTE
SYNONYM DOES> USER-DOES>
SYNONYM HERE USER-HERE
SYNONYM CHAR+ 1+ ( c-addr -- c-addr+1 )  \ Step an address on by one character.
DUAL S\" ESCAPED-NOW ESCAPED, ( "text<quote>" -- c-addr u )  \ Like S", with escapes that start with a backslash.

EXPORT DUP ?DUP DROP SWAP OVER ROT NIP TUCK PICK ROLL DEPTH 2DUP 2DROP 2SWAP 2OVER
EXPORT >R R> R@ 2>R 2R> 2R@
EXPORT + - * / MOD /MOD */ */MOD 1+ 1- 2* 2/ NEGATE ABS MIN MAX S>D M* UM* UM/MOD FM/MOD SM/REM
EXPORT AND OR XOR INVERT LSHIFT RSHIFT TRUE FALSE = <> < > U< U> 0= 0<> 0< 0> WITHIN
EXPORT @ ! +! C@ C! 2@ 2! CELL+ CELLS CHARS ALIGNED FILL ERASE MOVE COUNT BL
EXPORT ALLOT ALIGN , C, PAD
EXPORT IF ELSE THEN BEGIN UNTIL WHILE REPEAT AGAIN CASE OF ENDOF ENDCASE
EXPORT DO ?DO LOOP +LOOP I J LEAVE UNLOOP EXIT RECURSE EXECUTE
SYNONYM >BODY USER->BODY
EXPORT CREATE VARIABLE CONSTANT VALUE TO BUFFER: :NONAME MARKER IMMEDIATE
EXPORT DEFER DEFER@ DEFER! IS ACTION-OF
EXPORT [ ] STATE LITERAL ' ['] POSTPONE [COMPILE] COMPILE, FIND CHAR [CHAR] ." .( C"
EXPORT SOURCE SOURCE-ID >IN REFILL SAVE-INPUT RESTORE-INPUT WORD PARSE PARSE-NAME EVALUATE >NUMBER
EXPORT EMIT TYPE CR SPACE SPACES KEY ACCEPT
EXPORT BASE DECIMAL HEX . U. .R U.R <# # #S #> HOLD HOLDS SIGN
EXPORT ABORT ABORT" QUIT CATCH THROW

\ The words of ANS Forth that Forth-2012 has dropped.
EXPORT QUERY
: TIB ( -- c-addr )  \ The terminal input buffer.
   'TIB @ ;
SYNONYM #TIB 'SOURCE ( -- addr )  \ Holds the length of the input.
VARIABLE SPAN ( -- addr )  \ How many characters EXPECT last stored.
: EXPECT ( c-addr u -- )  \ Like ACCEPT, but the length goes in SPAN.
   ACCEPT OWN SPAN ! ;
: CONVERT ( ud1 c-addr1 -- ud2 c-addr2 )  \ Take the digits after an address into a number.
   1+ -1 >NUMBER DROP ;
