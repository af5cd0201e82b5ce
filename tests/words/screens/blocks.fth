\ ARMForth's block words, over real files.
\ test: dialect armforth
: PUT ( str line screen -- )  (LINE) DROP SWAP COUNT ROT SWAP CMOVE UPDATE ;
: SIZE ( str -- n )  OPENIN DUP IF  DUP EXT# SWAP CLOSE#  THEN ;
: ON-DISC ( offset str -- byte )  OPENIN DUP ROT PTR#=  DUP BGET# SWAP CLOSE# ;
: FIRST-BYTE ( screen -- byte )  BLOCK C@ ;
: RING ( -- n )  0 PREV @ BEGIN  SWAP 1+ SWAP +BUF 0= UNTIL  DROP ;
: FAKE ( addr n flag -- )  IF  SWAP C!  ELSE  . DROP  THEN ;
: NOISY ( -- )  ." updated" <UPDATE> ;
0 VARIABLE SCRATCH  1020 ALLOT

T{ B/BUF B/SCR S/FILE C/L  LIMIT FIRST - RING / -> 1024 1 9 64 1032 }T
T{ 1 CREATE-SCREEN  10 CREATE-SCREEN  $" Screens0" SIZE  $" Screens1" SIZE  8 FIRST-BYTE -> 9216 9216 32 }T
T{ $" A" 0 10 PUT  1024 $" Screens1" ON-DISC  FLUSH  1024 $" Screens1" ON-DISC -> 32 65 }T
T{ $" B" 0 10 PUT  EMPTY-BUFFERS  10 FIRST-BYTE -> 65 }T
T{ 67 2 BUFFER C! UPDATE  SAVE-BUFFERS  2048 $" Screens0" ON-DISC  PREV @ @  PREV @ 4 + 2 BLOCK = -> 67 2 1 }T
T{ $" D" 0 3 PUT  4 BLOCK 5 BLOCK 2DROP  USE @ @ 0<  6 BLOCK DROP  3072 $" Screens0" ON-DISC -> 1 68 }T
T{ 4 BLOCK  5 BLOCK DROP  4 BLOCK DROP  7 BLOCK DROP  8 BLOCK DROP  4 BLOCK = -> 1 }T
T{ 9 OFFSET !  1 FIRST-BYTE  0 OFFSET ! -> 65 }T
T{ SCRATCH 10 1 R/W  SCRATCH 30 0 <R/W>  30 FIRST-BYTE  $" Screens3" SIZE -> 65 9216 }T

T{ $" title" 0 5 PUT  $" last" 15 5 PUT  15 5 .LINE  16 4 .LINE  0 5 (LINE) NIP -> ." lasttitle" 64 }T
T{ 4 5 INDEX -> CR ."   4 " CR ."   5 title" CR }T
: LISTED ( -- )  CR ." SCR # 5 " 16 0 DO  CR I 3 .R SPACE  I 5 .LINE  LOOP CR ;
T{ HEX 5 LIST  BASE @ SCR @ -> LISTED 10 5 }T
T{ 4 TRIAD -> 12 EMIT 3 LIST 4 LIST 5 LIST }T

T{ $" one" SCREEN-FILE  2 CREATE-SCREEN  $" E" 0 2 PUT  $" Other" SCREEN-FILES  $" one" SIZE  2048 $" one" ON-DISC -> 3072 69 }T
T{ 0 CREATE-SCREEN  $" Other0" SIZE -> 9216 }T
I{ USING one  2 FIRST-BYTE -> 69 }I
T{ FLUSH  ASSIGN R/W TO-DO FAKE  ASSIGN UPDATE TO-DO NOISY  77 FIRST-BYTE UPDATE FLUSH -> 77 ." updated77 " }T
