\ Memory, and space in the dictionary.
7 VARIABLE V
CREATE B 16 ALLOT
: SHOW  B 8 TYPE ;
: RESET  B 16 46 FILL ;
T{ V @  9 V ! V @  -2 V +! V @  V 4 ><! V @ -> 7 9 7 4 }T
T{ &11223344 B !  B C@  B 3 + C@ -> &44 &11 }T
T{ 0 B !  &1FF B 1+ C!  B @ -> &FF00 }T
T{ 0 B !  &12345 B 1+ W!  B @  B 1+ W@ -> &234500 &2345 }T
T{ &0F0F B !  B &FF TOGGLE  B @ -> &0FF0 }T
T{ RESET B 1+ 3 65 FILL SHOW -> ." .AAA...." }T
T{ RESET B 2+ 2 BLANKS  B 6 + 1 BLANK SHOW -> ." ..  .. ." }T
T{ RESET B 3 ERASE  B @ -> &2E000000 }T
T{ RESET 65 B C!  B B 1+ 4 CMOVE SHOW -> ." AAAAA..." }T
T{ RESET 65 B C!  B B 1+ 4 CMOVE> SHOW  B 1+ B 2+ 2 <CMOVE SHOW -> ." AA......AAA....." }T
T{ RESET B 4 66 FILL  B B 4 + 1 MOVE SHOW -> ." BBBBBBBB" }T
T{ RESET B 0 65 FILL  B B 1+ 0 CMOVE  B -1 65 FILL SHOW -> ." ........" }T
T{ BL C/L -> 32 64 }T
T{ HERE DP @ = -> 1 }T
T{ HERE 12 ALLOT HERE OVER -  -12 ALLOT SWAP HERE = -> 12 1 }T
T{ HERE 5 , 6 C, ALIGN  DUP @ OVER 4 + C@ ROT HERE SWAP - -> 5 6 8 }T
T{ HERE PAD U<  1 PAD ! PAD @ -> 1 1 }T
T{ 4 +ORIGIN 0 +ORIGIN - -> 4 }T
