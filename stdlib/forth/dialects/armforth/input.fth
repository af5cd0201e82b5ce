\ Reading the input: words, numbers and files.

PUBLIC
SYNONYM ( PAREN
SYNONYM \ BACKSLASH
SYNONYM IN >IN
SYNONYM TIB 'TIB
SYNONYM COUNT $@ ( str -- addr n )  \ The address and length of a string's text.
EXPORT >IN BLK DPL QUERY INTERPRET
$80000000 FILE-BLK !
'&' HEX-PREFIX !

PRIVATE
: >WORD ( c-addr u -- str )  \ Copy text to WORD's buffer.
   DUP /WORD ?FITS  WORD-BUFFER $!  WORD-BUFFER ;
PUBLIC
: WORD ( char "text" -- str )  \ Take text between copies of a character, as a string.
   PARSE-PAST >WORD ;
: ASCII ( "name" -- char )  \ The first character of the next name, compiled if compiling.
   CHAR ?LITERAL, ; IMMEDIATE
SYNONYM ENCLOSE ENCLOSURE

: <NUMBER> ( str -- n )  \ What NUMBER does at first. It knows & for hexadecimal and % for binary.
   $@ 2DUP LAST-PARSED 2@ SAME? 0= IF  2DUP LAST-PARSED 2!  THEN  NUMBER? ?KNOWN DROP ;
PRIVATE
VECTOR NUMBER ( str -- n )  \ The number that a string spells. The interpreter uses it.
RESOLVE NUMBER <NUMBER>
: SINGLE-NUMBER ( c-addr u -- n | )  \ Push or compile what NUMBER makes of a name.
   /WORD MIN >WORD NUMBER ?LITERAL, ;
RESOLVE INTEGER-NAME SINGLE-NUMBER

PUBLIC
: FLOAD ( i*x str -- j*x )  \ Interpret the text file that a string names.
   $@ INCLUDED ;
: <FLOAD> ( i*x -- j*x )  \ Interpret the text file whose name follows the call.
   R> INLINE-TEXT >R INCLUDED ; COMPILE-ONLY
: FLOAD" ( i*x "name<quote>" -- j*x )  \ Interpret a text file, named up to a quote or the end of the line.
   COMPILING? IF  QUOTE, POSTPONE INCLUDED  ELSE  PARSE-TEXT INCLUDED  THEN ; IMMEDIATE
SYNONYM ;S SEMI-S
