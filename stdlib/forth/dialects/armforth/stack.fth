\ The two stacks. Positions count from 1, which is the top.

PUBLIC
EXPORT DUP ?DUP DROP SWAP OVER ROT -ROT NIP TUCK 2DUP 2DROP 2SWAP 2OVER NDROP DEPTH .S NOOP
EXPORT >R R> R@ SP@ RP@ S0 R0
SYNONYM -DUP ?DUP

: INSERT ( ... x n -- ... )  \ Move x down the stack to position n.
   1 MAX 1- 0 ?DO  I' ROLL  LOOP ;
: ?PARAMS ( ... n -- ... flag )  \ True if there are at least n items under n.
   DEPTH < >FLAG ;

: SHUFFLE ( xn ... x1 p1 ... pn n -- ... )  \ Rearrange n items. p1 is where the new top item is now, and so on down.
   >R  SP@ R@ CELLS +  ( the items )
   R@ 0 ?DO  DUP I' I - CELLS -  2DUP @ 1- CELLS + @  SWAP !  LOOP
   R@ 0 ?DO  DUP I 1+ CELLS - @  OVER I CELLS + !  LOOP
   DROP R> NDROP ;
: QSHUFFLE ( xn ... x1 digits n -- ... )  \ SHUFFLE up to 8 items, with p1 to pn as hexadecimal digits.
   DUP 9 U< ?RANGE
   DUP >R 0 ?DO  DUP I' I - 1- 4 * RSHIFT 15 AND SWAP  LOOP  DROP  R> SHUFFLE ;

\ These work on their caller's return stack, so they are compiled in line.
PRIVATE
: ADDRESS ( x -- addr )  \ A return address without its top six bits.
   $3FFFFFF AND ; INLINE
PUBLIC
: R ( -- addr )  \ Copy the top of the return stack, clearing its top six bits.
   POSTPONE R@ POSTPONE ADDRESS ; IMMEDIATE COMPILE-ONLY
: >R> ( x -- x )  \ Copy the top item to the return stack.
   POSTPONE DUP POSTPONE >R ; IMMEDIATE COMPILE-ONLY
: N>R ( x1 ... xn n -- )  \ Move n items to the return stack, where xn ends on top.
   R> SWAP  BEGIN  DUP 0> WHILE  DUP 1+ ROLL >R  1-  REPEAT  DROP >R ; COMPILE-ONLY
: R<N ( x1 ... xn n -- )  \ Move n items to the return stack, where x1 ends on top.
   R> SWAP  BEGIN  DUP 0> WHILE  ROT >R  1-  REPEAT  DROP >R ; COMPILE-ONLY
