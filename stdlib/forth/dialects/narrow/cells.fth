\ Sixteen-bit cells: arithmetic, comparison and memory. A true flag is 1.

PRIVATE
$E000 CONSTANT WINDOW-START ( -- addr )  \ The first of the 64K that a 16-bit address can reach.
: >CELL ( x -- n )  \ Cut a value down to a cell.
   16 LSHIFT 16 ARSHIFT ; INLINE
: MAGNITUDE ( n -- u )  \ A cell as an unsigned number.
   16 LSHIFT 16 RSHIFT ; INLINE
: >REAL ( addr -- real )  \ The real address that a cell stands for.
   $E000 - MAGNITUDE $E000 + ; INLINE
: ?REAL ( x -- real )  \ The same, unless it is 0 or is a real address already.
   DUP DUP >CELL = OVER AND IF >REAL THEN ;
: REAL-TEXT ( addr n -- real u )  \ Some bytes, of which there are none if the count is negative.
   SWAP ?REAL SWAP 0 MAX ;
: REAL-SPAN ( addr n -- real u )  \ Some bytes, cut short at the end of the window.
   SWAP >REAL TUCK  WINDOW-START $10000 + SWAP - MIN ;
: CELL@ ( real -- n )  \ Fetch a cell.
   DUP C@  SWAP 1+ C@ 24 LSHIFT 16 ARSHIFT OR ; INLINE
: CELL, ( n -- )  \ Lay a cell in the dictionary.
   HERE 2 ALLOT W! ;
: SPLIT ( x -- d )  \ 32 bits as two cells.
   DUP >CELL SWAP 16 ARSHIFT ; INLINE
: JOIN ( d -- x )  \ Two cells as 32 bits.
   16 LSHIFT SWAP MAGNITUDE OR ; INLINE

PUBLIC
EXPORT AND OR XOR MIN MAX MOD BL
: + ( n1 n2 -- n3 )  \ Add.
   + >CELL ; INLINE
: - ( n1 n2 -- n3 )  \ Subtract n2 from n1.
   - >CELL ; INLINE
: * ( n1 n2 -- n3 )  \ Multiply.
   * >CELL ; INLINE
: / ( n1 n2 -- quotient )  \ Divide n1 by n2, rounding towards zero.
   / >CELL ; INLINE
: /MOD ( n1 n2 -- remainder quotient )  \ Divide n1 by n2, rounding towards zero.
   /MOD >CELL ; INLINE
: 1+ ( n -- n+1 )  \ Add one.
   1+ >CELL ; INLINE
: 1- ( n -- n-1 )  \ Subtract one.
   1- >CELL ; INLINE
: 2+ ( n -- n+2 )  \ Add two.
   2 + >CELL ; INLINE
: 2- ( n -- n-2 )  \ Subtract two.
   2 - >CELL ; INLINE
: 2* ( n -- n*2 )  \ Multiply by two.
   2* >CELL ; INLINE
: ABS ( n -- u )  \ The absolute value.
   ABS >CELL ; INLINE
: NEGATE ( n -- -n )  \ Change the sign.
   NEGATE >CELL ; INLINE

: = ( n1 n2 -- flag )  \ True if the two are equal.
   = NEGATE ; INLINE
: < ( n1 n2 -- flag )  \ True if n1 is less than n2.
   < NEGATE ; INLINE
: > ( n1 n2 -- flag )  \ True if n1 is greater than n2.
   > NEGATE ; INLINE
: U< ( u1 u2 -- flag )  \ True if u1 is less than u2, unsigned.
   U< NEGATE ; INLINE
: 0< ( n -- flag )  \ True if negative.
   0< NEGATE ; INLINE
: 0= ( n -- flag )  \ True if zero.
   0= NEGATE ; INLINE

: @ ( addr -- n )  \ Fetch a cell.
   >REAL CELL@ ; INLINE
: ! ( n addr -- )  \ Store a cell.
   >REAL W! ; INLINE
: +! ( n addr -- )  \ Add to a cell.
   >REAL TUCK W@ + SWAP W! ; INLINE
: C@ ( addr -- byte )  \ Fetch a byte.
   >REAL C@ ; INLINE
: C! ( byte addr -- )  \ Store a byte.
   >REAL C! ; INLINE
: FILL ( addr n byte -- )  \ Set n bytes.
   >R REAL-SPAN R> FILL ;
: ERASE ( addr n -- )  \ Set n bytes to zero.
   REAL-SPAN ERASE ;
: BLANKS ( addr n -- )  \ Set n bytes to spaces.
   REAL-SPAN BLANK ;
: CMOVE ( from to n -- )  \ Copy n bytes, starting with the first.
   ROT ?REAL -ROT REAL-SPAN CMOVE ;
: COUNT ( addr -- addr+1 n )  \ The text of a string that starts with a count byte.
   DUP 1+ >CELL  SWAP >REAL C@ ;

EXPORT ALLOT C,
: HERE ( -- addr )  \ The next free address in the dictionary.
   USER-HERE >CELL ;
: PAD ( -- addr )  \ A scratch area a little above the dictionary, which moves as that grows.
   PAD >CELL ;

\ Values of 32 bits, for talking to RISC OS.
: >WIDE ( addr -- wide )  \ The real address, as a SWI or machine code needs it.
   ?REAL ;
: D>WIDE ( d -- wide )  \ Two cells as one stack item of 32 bits.
   JOIN ;
: WIDE>D ( wide -- d )  \ A stack item of 32 bits as two cells.
   SPLIT ;
: WIDE@ ( addr -- wide )  \ Fetch 32 bits, from a 16-bit address or a real one.
   ?REAL UNALIGNED@ ;
: WIDE! ( wide addr -- )  \ Store 32 bits there.
   ?REAL 2DUP W!  SWAP 16 RSHIFT SWAP 2 + W! ;
