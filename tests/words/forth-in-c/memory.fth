\ Memory, and the space in the dictionary.
VARIABLE V  CREATE B 16 ALLOT  CREATE PAIR 1 , 2 ,
T{ 5 V !  2 V +!  V @  V ? -> ." 7 " 7 }T
T{ 321 B C!  B C@  B 3 TOGGLE  B C@ -> 65 66 }T
T{ 7. B D!  B @  B 4 + @  B D@ -> 0 7 7. }T
T{ B 4 120 FILL  B 1+ 2 BLANK  B 3 + 1 121 <FILL>  B 4 TYPE -> ." x  y" }T
: ABCD  S" abcd" B SWAP CMOVE ;
T{ ABCD  B B 1+ 3 CMOVE  B 4 TYPE -> ." aaaa" }T
T{ ABCD  B B 1+ 3 <CMOVE>  B 4 TYPE -> ." aaaa" }T
T{ ABCD  B B 1+ 3 <CMOVE  B 4 TYPE -> ." aabc" }T
T{ ABCD  B B 1+ 3 <<CMOVE>  B 4 TYPE -> ." aabc" }T
T{ PAIR B 2 MOVE  B @  B 4 + @ -> 1 2 }T
T{ S" ab  " -TRAILING TYPE -> ." ab" }T
T{ 3 B C!  B COUNT SWAP B - -> 3 1 }T
T{ 0 ALIGN_PTR  1 ALIGN_PTR  4 ALIGN_PTR  7 ALIGN_PTR -> 0 4 4 8 }T
T{ HERE 8 ALLOT HERE SWAP -  HERE DP @ = -> 8 1 }T
T{ HERE 77 , @  HERE 66 C, C@  3 ALLOT -> 77 66 }T
T{ PAD HERE >  TOP HERE > -> 1 1 }T
3 USER THIRD
T{ THIRD UP -  9 THIRD !  THIRD @ -> 12 9 }T
