\ Defining words, control structures, and the words from which a program can make its own.

PUBLIC
VARIABLE WARNING ( -- addr )  \ If zero, there is no warning when a name is defined again.
1 WARNING !

\ The kernel makes these checks too, so they are given the glossary's messages.
PRIVATE
: ?WARN-UNIQUE ( c-addr u -- c-addr u )  \ Warn of a name that is taken, if warnings are wanted.
   WARNING @ IF ?UNIQUE THEN ;
: CHECK-COMPILING ( -- )
   STATE @ 0= -14 Z" Compile error: that word can be used only inside a definition" ?FAIL ;
: CHECK-PAIRS ( n1 n2 -- )
   <> -22 Z" Conditionals not paired" ?FAIL ;
: CHECK-CSP ( -- )
   SP@ CSP @ <> -29 Z" Definition not finished" ?FAIL ;
: START-COMPILING ( -- )
   -40 STATE ! ;
RESOLVE NEW-NAME ?WARN-UNIQUE
RESOLVE ?COMP CHECK-COMPILING
RESOLVE ?PAIRS CHECK-PAIRS
RESOLVE ?CSP CHECK-CSP
RESOLVE ] START-COMPILING

PUBLIC
EXPORT ?COMP ?PAIRS ?CSP CSP STATE [ ] IMMEDIATE [COMPILE] EXECUTE CREATE CONSTANT VARIABLE
SYNONYM : FIG-COLON
SYNONYM ; SEMICOLON
SYNONYM <BUILDS CREATE
SYNONYM DOES> USER-DOES>
SYNONYM COMPILE FIG-COMPILE
SYNONYM LITERAL FIG-LITERAL
: DLITERAL ( d -- )  \ Compile a double, if compiling.
   COMPILING? IF POSTPONE 2LITERAL THEN ; IMMEDIATE

SYNONYM UP USER-AREA ( -- addr )  \ The start of the 128 user variables.
: USER ( n "name" -- )  \ Make a word that gives the address of the nth user variable, counting from 0.
   DUP 127 U> -24 Z" User variables are numbered from 0 to 127" ?FAIL  CELLS USER-AREA + CONSTANT ;

PRIVATE
PRIMITIVE (/LOOP) unsigned_plus_loop ( u -- )  \ Add to the index, and jump while it is below the limit, unsigned.
   COMPILE-ONLY
PUBLIC
EXPORT IF ELSE THEN BEGIN UNTIL WHILE REPEAT AGAIN DO I I' J EXIT RECURSE BRANCH 0BRANCH LIT
SYNONYM ENDIF THEN
SYNONYM LEAVE LAST-TURN
SYNONYM <DO> (DO)
SYNONYM <LOOP> (SIGNED-LOOP)
SYNONYM <+LOOP> (SIGNED-+LOOP)
SYNONYM </LOOP> (/LOOP)
: /LOOP ( u -- )  \ Add u to the index, and go round again while it is below the limit, unsigned.
   ['] (/LOOP) LOOP, ; IMMEDIATE COMPILE-ONLY

PRIVATE
: INLINE-COUNTED ( return -- c-addr u return' )  \ The counted string at a return address, and the address after it.
   $3FFFFFC AND COUNT  2DUP + ALIGNED ;
PUBLIC
EXPORT ABORT ABORT" QUIT
SYNONYM ." FIG-DOT-QUOTE
SYNONYM S" S-QUOTE ( "text<quote>" -- addr n )  \ The text up to a quote. A zero byte follows it.
: <."> ( -- )  \ Print the counted string that follows the call.
   R> INLINE-COUNTED >R TYPE ; COMPILE-ONLY
: <ABORT"> ( flag -- )  \ If the flag is true, abort with the counted string that follows the call.
   R> INLINE-COUNTED >R >TRANSIENT (ABORT") ; COMPILE-ONLY
