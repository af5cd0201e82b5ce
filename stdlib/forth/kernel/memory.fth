\ Small words for the stack, comparison and memory.

: 2ROT ( a b c d e f -- c d e f a b )  \ Bring the third pair to the top.
   5 ROLL 5 ROLL ; INLINE
: S0 ( -- addr )  \ Holds the address of the empty data stack.
   STACKS 12 + ;
: R0 ( -- addr )  \ Holds the address of the empty return stack.
   STACKS 16 + ;
: HANDLER ( -- addr )  \ Holds the newest CATCH frame, or 0.
   STACKS 20 + ;
: DEPTH ( ... -- ... n )  \ How many items the stack held.
   SP@ S0 @ SWAP - 2 ARSHIFT ;
: NDROP ( x1 ... xn n -- )  \ Discard n items.
   CELLS >R SP@ R> + SP! ;

: TRUE ( -- flag )  \ A flag with every bit set.
   -1 ; INLINE
: FALSE ( -- flag )  \ Zero.
   0 ; INLINE
: 0<> ( x -- flag )  \ True if not zero.
   0 <> ; INLINE
: 0> ( n -- flag )  \ True if greater than zero.
   0 > ; INLINE
: <= ( n1 n2 -- flag )  \ True if n1 is at most n2.
   > 0= ; INLINE
: >= ( n1 n2 -- flag )  \ True if n1 is at least n2.
   < 0= ; INLINE
: U> ( u1 u2 -- flag )  \ True if u1 is greater than u2, unsigned.
   SWAP U< ; INLINE
: WITHIN ( n low high -- flag )  \ True if n is at least low and less than high.
   OVER - >R - R> U< ; INLINE

: MIN ( n1 n2 -- n3 )  \ The lesser.
   2DUP > IF SWAP THEN DROP ; INLINE
: MAX ( n1 n2 -- n3 )  \ The greater.
   2DUP < IF SWAP THEN DROP ; INLINE
: UMIN ( u1 u2 -- u3 )  \ The lesser, unsigned.
   2DUP U> IF SWAP THEN DROP ; INLINE
: UMAX ( u1 u2 -- u3 )  \ The greater, unsigned.
   2DUP U< IF SWAP THEN DROP ; INLINE

: CHARS ( n -- n )  \ The size of n characters, in bytes.
   ; INLINE
: 2@ ( addr -- x1 x2 )  \ Fetch a pair. x2 is at the address, and x1 in the next cell.
   DUP CELL+ @ SWAP @ ; INLINE
: 2! ( x1 x2 addr -- )  \ Store a pair. x2 goes at the address, and x1 in the next cell.
   TUCK ! CELL+ ! ; INLINE
: W@ ( addr -- u )  \ Fetch 16 bits, from any address.
   DUP C@  SWAP 1+ C@ 8 LSHIFT OR ; INLINE
: W! ( x addr -- )  \ Store 16 bits, at any address.
   2DUP C!  SWAP 8 RSHIFT SWAP 1+ C! ; INLINE
: ON ( addr -- )  \ Store a true flag.
   TRUE SWAP ! ; INLINE
: OFF ( addr -- )  \ Store zero.
   FALSE SWAP ! ; INLINE
: TOGGLE ( addr bits -- )  \ Flip bits of a byte.
   OVER C@ XOR SWAP C! ;

: BL ( -- char )  \ The code of a space.
   32 ; INLINE
: BOUNDS ( addr u -- end addr )  \ Turn a run of bytes into the limit and index of a loop.
   OVER + SWAP ; INLINE
: COUNT ( c-addr -- c-addr+1 u )  \ The text of a string that starts with a count byte.
   DUP 1+ SWAP C@ ; INLINE
: /STRING ( c-addr u n -- c-addr+n u-n )  \ Take n characters off the front of a string.
   TUCK - >R + R> ; INLINE
: ERASE ( addr u -- )  \ Set u bytes to zero.
   0 FILL ;
: BLANK ( c-addr u -- )  \ Set u bytes to spaces.
   BL FILL ;
: MOVE ( from to u -- )  \ Copy u bytes, which may overlap.
   >R  2DUP SWAP - R@ U< IF  R> CMOVE>  ELSE  R> CMOVE  THEN ;
: ZCOUNT ( addr -- c-addr u )  \ The text of a string that ends at a zero byte.
   DUP BEGIN  DUP C@ WHILE  1+  REPEAT  OVER - ;
: ZPLACE ( c-addr u to -- )  \ Copy a string, and end it with a zero byte.
   2DUP + >R  SWAP MOVE  0 R> C! ;
: TEXT, ( c-addr u -- )  \ Lay the characters of a string in the dictionary.
   HERE SWAP  DUP ALLOT  MOVE ;
