\ The stacks. They lie outside the window, so SP@ gives the address of a copy, which is for reading.

PUBLIC
EXPORT DUP DROP SWAP OVER ROT 2DUP 2DROP DEPTH .S >R R>

PRIVATE
128 CONSTANT #COPIED ( -- n )  \ How many cells the copy can hold.
#COPIED 2* WINDOW-BUFFER: STACK-COPY ( -- addr )  \ The copy, the top item lowest.
: COPY-OF ( depth -- real )  \ Where the top item is when the stack has a depth.
   #COPIED SWAP - 2* STACK-COPY + ;
: COPY-STACK ( ... -- ... addr )  \ Bring the copy up to date, and give the address of the top item.
   DEPTH DUP #COPIED MIN 0 MAX 0 ?DO  S0 @ I 1+ CELLS - @  I 1+ COPY-OF W!  LOOP  COPY-OF >CELL ;
: EMPTY-ADDRESS ( -- addr )  \ The address that SP@ gives when the stack is empty.
   0 COPY-OF >CELL ;
PUBLIC
SYNONYM SP@ COPY-STACK ( -- addr )  \ The address of the top item, in a copy of the stack.
