\ Reading the keyboard, which keyboard.in supplies.

80 BUFFER: LINE
T{ KEY? KEY -> -1 'a' }T
T{ LINE 80 ACCEPT LINE C@ -> ." one " 3 'o' }T
T{ LINE 80 EXPECT SPAN @ -> ." four " 4 }T
T{ LINE 80 STDIN READ-LINE -> ." xy " CR 2 -1 0 }T
: TYPED ( -- u char ) QUERY SOURCE NIP TIB C@  SOURCE NIP >IN ! ;
T{ S" TYPED" EVALUATE -> ." hello " 5 'h' }T
T{ EKEY? EKEY EKEY>CHAR -> -1 'b' -1 }T
T{ EKEY EKEY>CHAR -> $18C 0 }T
T{ KEY DROP KEY? EKEY? -> 0 0 }T
