\ Files are found beside the one that loads them, in either spelling, and the line goes on.
FLOAD" lib/first.fth" 2 CONSTANT TWO
$" LIB.Third/fth" FLOAD
: LOADER  COMPILE <FLOAD> 34 WORD DUP @ 5 + HERE SWAP DUP ALLOT CMOVE ALIGN ; IMMEDIATE
: LOAD-SECOND  LOADER lib/second.fth" ;
LOAD-SECOND
: MAIN  ONE . TWO . THREE . LOADS ? CR ;
