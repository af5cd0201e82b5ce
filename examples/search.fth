\ Search <text> <file>...  prints each line that has the text. Its return code is 0 if any has,
\ 1 if none has, and 2 after trouble. A command-line tool should leave the screen mode alone:
\
\    armforth run --keep-mode examples/search.fth -- CREATE-PROG examples.hello/fth

4096 CONSTANT LONGEST  \ A longer line is searched in pieces.
LONGEST STRING LINE$
255 STRING TEXT$
0 VARIABLE MATCHES
0 VARIABLE TROUBLE

: APPEND ( char str -- )  \ Add a character to a string.
   TUCK COUNT + W!  1 SWAP +! ;

: READ-LINE ( handle -- )  \ Read up to a line feed, leaving out returns.
   LINE$ $" " STRCPY
   BEGIN  DUP BGET#  DUP 0< OVER 10 = OR 0= WHILE
      DUP 13 = IF  DROP  ELSE  LINE$ APPEND  THEN
      LINE$ LEN LONGEST = IF  DROP EXIT  THEN
   REPEAT  2DROP ;

: REPORT ( argument line -- )  \ Print the line, after its file's name and its number.
   SWAP ARG TYPE ." :"  0 .R ." : "  LINE$ .STR CR  1 MATCHES +! ;

: SEARCH-LINES ( argument handle -- )
   >R 0 BEGIN  R@ EOF# 0= WHILE
      R@ READ-LINE 1+  LINE$ TEXT$ 1 INSTR IF 2DUP REPORT THEN
   REPEAT  2DROP R> CLOSE# ;

: SEARCH-FILE ( argument -- )
   DUP ARG >STRING OPENIN ?DUP IF  SEARCH-LINES
   ELSE  ." Cannot open " ARG TYPE CR  TRUE TROUBLE !  THEN ;

: SEARCH-FILES ( -- code )
   #ARGS 2 < IF  ." Syntax: Search <text> <file>..." CR  2 EXIT  THEN
   TEXT$ 1 ARG >STRING 255 LEFT$
   #ARGS 1+ 2 DO  I SEARCH-FILE  LOOP
   TROUBLE @ IF  2  ELSE  MATCHES @ 0=  THEN ;

: MAIN ( -- )
   SEARCH-FILES RETURN-CODE ! ;

' MAIN 5 CREATE-PROG
