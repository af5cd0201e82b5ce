\ The terminal, the input and numbers.

PUBLIC
EXPORT EMIT KEY CR SPACE SPACES DECIMAL HEX <# HOLD QUERY INTERPRET QUIT ABORT .(
SYNONYM ( PAREN
SYNONYM \ BACKSLASH
SYNONYM ." FIG-DOT-QUOTE
: TYPE ( addr n -- )  \ Print n characters.
   REAL-TEXT TYPE ;
: BASE ( -- addr )  \ The base in which numbers are read and printed.
   BASE >CELL ;
: . ( n -- )  \ Print a number, and a space.
   >CELL . ;
: .R ( n width -- )  \ Print a number at the right of a field.
   SWAP >CELL SWAP .R ;
: U. ( u -- )  \ Print an unsigned number, and a space.
   MAGNITUDE U. ;
: ? ( addr -- )  \ Print the number in a cell.
   >REAL CELL@ . ;

PRIVATE
: NARROW-HELD ( -- addr n )  \ The text of the number being formatted.
   HELD SWAP >CELL SWAP ;
: DIGITS-AFTER ( x addr -- x' addr' )  \ Add the digits that follow an address to a number, and say where they end.
   >R 0 R> >REAL 1+ 255 >NUMBER DROP NIP >CELL ;
: COUNTED-NUMBER ( addr -- x )  \ The number that a counted string spells.
   ?REAL COUNT  2DUP LAST-PARSED 2!  NUMBER? ?KNOWN DROP ;
: ASSEMBLING? ( -- flag )  \ True in assembly language, whose numbers have 32 bits.
   ASM-PLACE @ 0<> ;
: SINGLE-CELL ( x -- n | )  \ Push or compile a number that has been read.
   ASSEMBLING? 0= IF >CELL THEN  ?LITERAL, ;
: WORD-AT-HERE ( char "text" -- real )  \ Take text between copies of a character, as a counted string at HERE.
   PARSE-PAST  0 ?ROOM  USER-HERE DUP >R PLACE R> ;

VARIABLE FIELD-WIDTH ( -- addr )  \ Holds what FLD does.
PUBLIC
: FLD ( -- addr )  \ A variable for a program's own use, as the width of a field.
   FIELD-WIDTH >CELL ;
