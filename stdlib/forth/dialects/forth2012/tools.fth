\ The Programming-Tools word set and its extensions. SEE, DUMP and the assembler are in every dialect.

PUBLIC
EXPORT .S ? AHEAD CS-PICK CS-ROLL FORGET SYNONYM [IF] [ELSE] [THEN] [DEFINED] [UNDEFINED]

: N>R ( x1 ... xn n -- )  \ Move n items, and n, to the return stack.
   POSTPONE DUP  POSTPONE BEGIN POSTPONE DUP POSTPONE WHILE
   POSTPONE ROT POSTPONE >R POSTPONE 1-  POSTPONE REPEAT  POSTPONE DROP POSTPONE >R ; IMMEDIATE COMPILE-ONLY
: NR> ( -- x1 ... xn n )  \ Bring back what N>R moved.
   POSTPONE R> POSTPONE DUP  POSTPONE BEGIN POSTPONE DUP POSTPONE WHILE
   POSTPONE R> POSTPONE -ROT POSTPONE 1-  POSTPONE REPEAT  POSTPONE DROP ; IMMEDIATE COMPILE-ONLY

EXPORT NAME>STRING
: NAME>INTERPRET ( nt -- xt | 0 )  \ What interpreting a name does, or 0 if it can only be compiled.
   DUP COMPILE-ONLY? IF  DROP 0  ELSE  NAME>XT EXPOSE  THEN ;
: NAME>COMPILE ( nt -- x xt )  \ What compiling a name does: xt, given x.
   DUP NAME>COMPILER ?DUP IF  NIP ['] EXECUTE  ELSE  NAME>XT ['] COMPILE,  THEN  SWAP EXPOSE SWAP EXPOSE ;
: TRAVERSE-WORDLIST ( i*x xt wid -- j*x )  \ Give each name token, newest first, to a word, until that gives false.
   KEEP-HEADERS  BEGIN  DUP WHILE
      DUP >R @ BEGIN  DUP WHILE
         DUP HIDDEN? 0= IF
            2DUP 2>R EXPOSE SWAP EXECUTE 0= IF  RDROP RDROP RDROP EXIT  THEN  2R>
         THEN  NAME>LINK @
      REPEAT  DROP R> >PARENT @
   REPEAT  2DROP ;

\ Beyond the standard.
EXPORT [IFDEF] [IFUNDEF] DEC.
SYNONYM [ENDIF] [THEN]
: HEX. ( u -- )  \ Print a dollar sign, a number in hexadecimal, and a space.
   '$' EMIT H. ;
: FIND-NAME ( c-addr u -- nt | 0 )  \ Look a name up in the search order.
   FIND-NAME EXPOSE ;
: LATESTXT ( -- xt )  \ The newest word.
   LAST-XT @ EXPOSE ;
