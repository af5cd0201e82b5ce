\ Strings: a length cell, the text and a zero byte. Nothing checks that a destination is long enough.
\ Positions count from 1, and odd counts and positions do what they do in BBC BASIC.

PUBLIC
: STRING ( n "name" -- )  \ Make an empty string that can hold n characters.
   DUP 0< 0= ?RANGE  CREATE 5 + ZEROS, ;
PRIVATE
: STRING-SIZE ( n -- u )  \ The bytes that such a string takes.
   5 + ALIGNED ;
PUBLIC
: STRING[] ( n1 n2 "name" -- )  \ Make n1 strings of up to n2 characters. i NAME gives one, counting from 0.
   CREATE DUP ,  STRING-SIZE PRODUCT ZEROS,  DOES> TUCK @ STRING-SIZE * + CELL+ ;

: .STR ( str -- )  \ Print a string.
   $@ TYPE ;
SYNONYM LEN @ ( str -- n )  \ The length of a string.
SYNONYM STRLEN @ ( str -- n )  \ The length of a string.
: STRCPY ( dest src -- )  \ Copy a string.
   $@ ROT $! ;
: STRCAT ( dest src -- )  \ Add src to the end of dest.
   $@ ROT  2DUP 2>R  $@ + ZPLACE  2R> +! ;
: STRCMP ( str1 str2 -- n )  \ 0 if two strings are the same, or -1 or 1 as the first sorts before or after.
   >R $@ R> $@ COMPARE ;

: INSTR ( str sub position -- n )  \ Where sub first occurs in str, at or after a position, or else 0.
   1 MAX 1- >R  OVER @ R@ < IF  2DROP RDROP 0 EXIT  THEN
   OVER $@ R> /STRING  ROT $@ SEARCH NIP  -ROT SWAP - 3 - AND ;
: LEFT$ ( dest src n -- )  \ Set dest to the first n characters of src.
   >R $@ R> UMIN ROT $! ;
: RIGHT$ ( dest src n -- )  \ Set dest to the last n characters of src.
   0 MAX >R $@  DUP R> - 0 MAX /STRING ROT $! ;
: MID$ ( dest src position n -- )  \ Set dest to n characters of src, from a position on.
   >R  1 UMAX 1- >R  $@ R> OVER UMIN /STRING  R> UMIN ROT $! ;

PRIVATE
: OVERWRITE ( dest offset src -- )  \ Copy a string over part of another, keeping its length.
   $@ 2SWAP  >R $@ R> OVER UMIN /STRING  ROT MIN MOVE ;
PUBLIC
: LEFT$= ( dest src -- )  \ Overwrite the start of dest, keeping its length.
   0 SWAP OVERWRITE ;
: RIGHT$= ( dest src -- )  \ Overwrite the end of dest, unless src is longer.
   OVER @ OVER @ - SWAP OVERWRITE ;
: MID$= ( dest position src -- )  \ Overwrite dest from a position on, keeping its length.
   SWAP 1 MAX 1- SWAP OVERWRITE ;

: STR$ ( n str -- )  \ Set a string to a number in decimal.
   SWAP 10 SIGNED-TEXT ROT $! ;
: STR$~ ( u str -- )  \ Set a string to a number in hexadecimal.
   SWAP 16 UNSIGNED-TEXT ROT $! ;

\ The forms that take their source string from the input, up to a quote or the end of the line.
PRIVATE
: QUOTED ( i*x xt "text<quote>" -- j*x )  \ Run or compile a word that takes a string on top.
   COMPILING? IF  $, COMPILE,  ELSE  $-NOW SWAP EXECUTE  THEN ;
: INSTR-LAST ( str position sub -- n )
   SWAP INSTR ;
: LEFT$-LAST ( dest n src -- )
   SWAP LEFT$ ;
: RIGHT$-LAST ( dest n src -- )
   SWAP RIGHT$ ;
: MID$-LAST ( dest position n src -- )
   -ROT MID$ ;
PUBLIC
: STRCPY" ( dest "text<quote>" -- )  \ STRCPY, from the text that follows.
   ['] STRCPY QUOTED ; IMMEDIATE
: STRCAT" ( dest "text<quote>" -- )  \ STRCAT, with the text that follows.
   ['] STRCAT QUOTED ; IMMEDIATE
: STRCMP" ( str "text<quote>" -- n )  \ STRCMP, with the text that follows.
   ['] STRCMP QUOTED ; IMMEDIATE
: INSTR" ( str position "text<quote>" -- n )  \ INSTR, looking for the text that follows.
   ['] INSTR-LAST QUOTED ; IMMEDIATE
: LEFT$" ( dest n "text<quote>" -- )  \ LEFT$, of the text that follows.
   ['] LEFT$-LAST QUOTED ; IMMEDIATE
: RIGHT$" ( dest n "text<quote>" -- )  \ RIGHT$, of the text that follows.
   ['] RIGHT$-LAST QUOTED ; IMMEDIATE
: MID$" ( dest position n "text<quote>" -- )  \ MID$, of the text that follows.
   ['] MID$-LAST QUOTED ; IMMEDIATE
: LEFT$=" ( dest "text<quote>" -- )  \ LEFT$=, with the text that follows.
   ['] LEFT$= QUOTED ; IMMEDIATE
: RIGHT$=" ( dest "text<quote>" -- )  \ RIGHT$=, with the text that follows.
   ['] RIGHT$= QUOTED ; IMMEDIATE
: MID$=" ( dest position "text<quote>" -- )  \ MID$=, with the text that follows.
   ['] MID$= QUOTED ; IMMEDIATE
