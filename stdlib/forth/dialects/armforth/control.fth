\ Control structures, and the words from which a program can make its own.

PUBLIC
EXPORT IF ELSE THEN BEGIN UNTIL WHILE REPEAT AGAIN CASE OF ENDOF ENDCASE EXIT RECURSE
EXPORT DO I I' J K (DO) BRANCH 0BRANCH LIT BACK [COMPILE]
SYNONYM ENDIF THEN
SYNONYM END UNTIL
SYNONYM ?BRANCH 0BRANCH
SYNONYM LEAVE LAST-TURN
SYNONYM (LOOP) (SIGNED-LOOP)
SYNONYM (+LOOP) (SIGNED-+LOOP)

: LOOP ( -- )  \ Add one to the index, and go round again while it is below the limit.
   ['] (SIGNED-LOOP) LOOP, ; IMMEDIATE COMPILE-ONLY
: +LOOP ( n -- )  \ Add n to the index, and go round again until it reaches the limit or, going down, passes it.
   ['] (SIGNED-+LOOP) LOOP, ; IMMEDIATE COMPILE-ONLY

SYNONYM LITERAL FIG-LITERAL
SYNONYM DLITERAL FIG-LITERAL
SYNONYM COMPILE FIG-COMPILE

: >MARK ( -- addr )  \ Lay an offset that >RESOLVE will fill in.
   HERE 0 , ;
SYNONYM >RESOLVE ARRIVE
: <MARK ( -- addr )  \ The address for <RESOLVE to jump back to.
   HERE ;
SYNONYM <RESOLVE BACK
