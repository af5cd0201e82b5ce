\ Reading the keyboard and the input stream. input.in is typed.
CREATE LINE$ 16 ALLOT
T{ KEY <KEY> -> 97 98 }T
T{ LINE$ 10 EXPECT  SPAN @  LINE$ 2+ C@ -> ." hi " 2 0 }T
T{ LINE$ 3 EXPECT  LINE$ 3 TYPE -> ." xyzxyz" }T
T{ 98 ?KEY 98 <?KEY> ?KEYBOARD <?KEYBOARD> ?TERMINAL -> 0 0 0 0 0 }T
T{ 55 10 DIGIT  65 10 DIGIT  102 16 DIGIT  58 16 DIGIT -> 7 1 0 15 1 0 }T
T{ $" -12" NUMBER  $" &FF" <NUMBER>  $" %101" NUMBER  DPL @ -> -12 255 5 -1 }T
T{ $" 12.50" NUMBER DPL @ -> 1250 2 }T
T{ $"   ab cd" 4 + BL ENCLOSE 4 ROLL DROP -> 2 4 5 }T
T{ $" ab" 4 + BL ENCLOSE 4 ROLL DROP -> 0 2 2 }T
T{ ASCII A -> 65 }T
: LENGTH  BL WORD @ ;
: QUOTED  34 WORD .STR ;
I{ LENGTH    four  QUOTED a b" -> ." a b" 4 }I
: SKIP-ONE  2 IN +! ;
I{ 1 SKIP-ONE 2 3 IN >IN = -> 1 3 1 }I
I{ 1 ( 2 ) 3 -> 1 3 }I
I{ BLK @ 0< ?LOADING -> 1 }I
: REST  INTERPRET ;
REST 5 CONSTANT FIVE
T{ FIVE -> 5 }T
