\ Fetching, storing and the dictionary's data.

VARIABLE V
16 BUFFER: B
T{ 5 V !  -7 V +!  V @ -> -2 }T
T{ V ON V @  V OFF V @ -> -1 0 }T
T{ 0 V !  $1FF V C!  V C@  V @ -> 255 255 }T
T{ $18001 B 1+ W!  B 1+ W@  B 1+ UW@  B 1+ SW@ -> $8001 $8001 -32767 }T
T{ CELL  3 CELLS  1 CELL+  9 CELL-  3 CHARS  3 CHAR+ -> 4 12 5 5 3 4 }T
T{ 0 ALIGNED 1 ALIGNED 4 ALIGNED -> 0 4 4 }T
T{ B 16 '.' FILL  B 2 + 3 BLANK  B 7 TYPE -> ." ..   .." }T
T{ B 16 '.' FILL  B 1+ 4 ERASE  B 2@ -> $2E2E2E00 $2E }T
: ABCDEF S" abcdef" B SWAP MOVE ;
T{ ABCDEF  B B 2 + 4 MOVE  B 6 TYPE -> ." ababcd" }T
T{ ABCDEF  B 2 + B 4 MOVE  B 6 TYPE -> ." cdefef" }T
T{ ABCDEF  B B 1+ 5 CMOVE  B 6 TYPE -> ." aaaaaa" }T
T{ ABCDEF  B 1+ B 5 CMOVE>  B 6 TYPE -> ." ffffff" }T
T{ 10 3 BOUNDS -> 13 10 }T

CREATE TABLE 10 , 1 C, 2 C, ALIGN 30 ,
T{ TABLE @  TABLE 5 + C@  TABLE 8 + @ -> 10 2 30 }T
T{ ALIGN HERE  12 ALLOT  HERE OVER -  -12 ALLOT  SWAP HERE - -> 12 0 }T
T{ UNUSED 8 ALLOT UNUSED - -> 8 }T
T{ ALIGN HERE 77 , @ -> 77 }T
T{ PAD 1024 '*' FILL  1234. <# #S #> 2DROP  PAD 1023 + C@ -> '*' }T
T{ -2 V L!  V L@  V UL@  V SL@  5 CHAR-  DP @ HERE - -> -2 -2 -2 4 0 }T
