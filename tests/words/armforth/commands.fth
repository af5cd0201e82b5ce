\ * commands.
T{ OSCLI" Echo one" -> ." one" CR }T
T{ $" Echo two" COUNT OSCLI  $" Echo three" COUNT <OSCLI> -> ." two" CR ." three" CR }T
: STAR  COMPILE (OSCLI) 34 WORD DUP @ 5 + HERE SWAP DUP ALLOT CMOVE ALIGN ; IMMEDIATE
: FOUR  STAR Echo four" 4 ;
T{ FOUR -> ." four" CR 4 }T
