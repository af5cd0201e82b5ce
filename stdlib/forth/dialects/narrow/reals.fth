\ Reals in memory. Among 16-bit cells they can lie at any address.

PUBLIC
: F@ ( addr -- ) ( F: -- r )  \ Fetch a real.
   ?REAL DUP UNALIGNED@  SWAP 4 + UNALIGNED@ BITS>F ;
: F! ( addr -- ) ( F: r -- )  \ Store a real.
   ?REAL F>BITS  2 PICK 4 + OWN WIDE!  SWAP OWN WIDE! ;
: F, ( -- ) ( F: r -- )  \ Pop a real, and lay it in the dictionary.
   HERE 8 ALLOT OWN F! ;
