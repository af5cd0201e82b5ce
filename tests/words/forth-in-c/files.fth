\ Files, and redirection to and from them.
VARIABLE H  CREATE B 40 ALLOT
: NAME  S" notes.txt" DROP ;
: KEEP  SWAP H ! ;
: DONE  H @ CLOSEF OR ;
T{ 0 NAME OPENF -> 2 1 }T
T{ 0 NAME CREATEF KEEP  H @ S" one two" WRITEF  H @ CLOSEF -> 0 7 0 0 0 }T
T{ H @ CLOSEF  0 CLOSEF  H @ B 1 READF  3 NAME OPENF -> 5 1 5 1 5 1 5 1 }T
T{ 0 NAME OPENF KEEP  H @ B 4 READF  H @ B 4 + 9 READF  H @ B 9 READF  B 7 TYPE -> ." one two" 0 4 0 3 0 0 0 }T
T{ H @ B 1 WRITEF  DONE -> 5 1 0 }T
T{ 2 NAME OPENF KEEP  <FKEY>  88 <FEMIT>  DONE -> 0 111 0 }T
T{ 0 NAME OPENF KEEP  FILE-INPUT KEY KEY KEYB-INPUT  DONE -> 0 111 88 0 }T
T{ 0 NAME CREATEF KEEP  FILE-OUTPUT 12 . CR ." last" DISP-OUTPUT ." shown"  DONE -> ." shown" 0 0 }T
T{ 1 NAME OPENF KEEP  57 <FEMIT>  DONE -> 0 0 }T
T{ 0 NAME OPENF KEEP  FILE-INPUT B 40 EXPECT  B 3 TYPE  B 3 + C@  KEY -> ." 92 " 0 0 108 }T
T{ KEY KEY KEY KEY  'KEY @ ' <KEY> CFA =  DONE -> 97 115 116 -1 1 0 }T
I{ GETF files/outer.fth 5 -> 1 2 3 5 }I
I{ #INCLUDE files/inner.fth -> 2 }I
