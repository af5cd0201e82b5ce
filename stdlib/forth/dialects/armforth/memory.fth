\ Memory, and the space in the dictionary.

PUBLIC
EXPORT @ ! +! C@ C! W@ W! TOGGLE CMOVE CMOVE> FILL ERASE BLANK BL C/L
SYNONYM DP USER-DP
EXPORT ALLOT ALIGN , C, PAD
SYNONYM HERE USER-HERE
SYNONYM BLANKS BLANK
SYNONYM <CMOVE CMOVE>

: ><! ( addr x -- )  \ Store a cell, given the address first.
   SWAP ! ; INLINE
: +ORIGIN ( n -- addr )  \ The address n bytes into the program, which starts with its start-up parameters.
   APPLICATION + ;
