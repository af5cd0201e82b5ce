\ The strings that BBC BASIC V gave on RISC OS 5.23. Its assignments that take a count have none here,
\ so AT-MOST shortens the source instead.
\ test: dialect armforth
300 STRING A$  20 STRING B$
: SHOW ( str -- )  DUP .STR  COUNT + C@ . ;
: HELLO ( -- str )  A$ STRCPY" HELLO" A$ ;
: AT-MOST ( str n -- str' )  B$ ROT ROT LEFT$ B$ ;

T{ A$ $" HELLO" 0 LEFT$  A$ SHOW -> $" " SHOW }T
T{ A$ $" HELLO" 2 LEFT$  A$ SHOW -> $" HE" SHOW }T
T{ A$ $" HELLO" 9 LEFT$  A$ SHOW -> $" HELLO" SHOW }T
T{ A$ $" HELLO" -1 LEFT$  A$ SHOW -> $" HELLO" SHOW }T
T{ A$ $" HELLO" 256 LEFT$  A$ SHOW -> $" HELLO" SHOW }T
T{ A$ $" HELLO" 258 LEFT$  A$ SHOW -> $" HELLO" SHOW }T
T{ A$ $" HELLO" DUP LEN 1- LEFT$  A$ SHOW -> $" HELL" SHOW }T
T{ A$ $" " DUP LEN 1- LEFT$  A$ SHOW -> $" " SHOW }T
T{ A$ $" HELLO" 0 RIGHT$  A$ SHOW -> $" " SHOW }T
T{ A$ $" HELLO" 2 RIGHT$  A$ SHOW -> $" LO" SHOW }T
T{ A$ $" HELLO" 9 RIGHT$  A$ SHOW -> $" HELLO" SHOW }T
T{ A$ $" HELLO" -1 RIGHT$  A$ SHOW -> $" " SHOW }T
T{ A$ $" HELLO" 258 RIGHT$  A$ SHOW -> $" HELLO" SHOW }T
T{ A$ $" HELLO" 1 RIGHT$  A$ SHOW -> $" O" SHOW }T
T{ A$ $" " 1 RIGHT$  A$ SHOW -> $" " SHOW }T
T{ A$ $" HELLO" 2 3 MID$  A$ SHOW -> $" ELL" SHOW }T
T{ A$ $" HELLO" 2 -1 MID$  A$ SHOW -> $" ELLO" SHOW }T
T{ A$ $" HELLO" 0 2 MID$  A$ SHOW -> $" HE" SHOW }T
T{ A$ $" HELLO" -1 2 MID$  A$ SHOW -> $" " SHOW }T
T{ A$ $" HELLO" 5 9 MID$  A$ SHOW -> $" O" SHOW }T
T{ A$ $" HELLO" 6 1 MID$  A$ SHOW -> $" " SHOW }T
T{ A$ $" HELLO" 9 -1 MID$  A$ SHOW -> $" " SHOW }T
T{ A$ $" HELLO" 2 0 MID$  A$ SHOW -> $" " SHOW }T
T{ A$ $" HELLO" 2 -1 MID$  A$ SHOW -> $" ELLO" SHOW }T
T{ A$ $" HELLO" 258 2 MID$  A$ SHOW -> $" " SHOW }T
T{ A$ $" HELLO" 2 258 MID$  A$ SHOW -> $" ELLO" SHOW }T
T{ HELLO $" abcd" 2 AT-MOST LEFT$=  A$ SHOW -> $" abLLO" SHOW }T
T{ HELLO $" ab" 4 AT-MOST LEFT$=  A$ SHOW -> $" abLLO" SHOW }T
T{ HELLO $" ab" LEFT$=  A$ SHOW -> $" abLLO" SHOW }T
T{ HELLO $" abcdefg" LEFT$=  A$ SHOW -> $" abcde" SHOW }T
T{ HELLO $" ab" -1 AT-MOST LEFT$=  A$ SHOW -> $" abLLO" SHOW }T
T{ HELLO $" abcdefg" 9 AT-MOST LEFT$=  A$ SHOW -> $" abcde" SHOW }T
T{ HELLO $" abcd" 2 AT-MOST RIGHT$=  A$ SHOW -> $" HELab" SHOW }T
T{ HELLO $" ab" 4 AT-MOST RIGHT$=  A$ SHOW -> $" HELab" SHOW }T
T{ HELLO $" ab" RIGHT$=  A$ SHOW -> $" HELab" SHOW }T
T{ HELLO $" abcdefg" RIGHT$=  A$ SHOW -> $" HELLO" SHOW }T
T{ HELLO $" ab" -1 AT-MOST RIGHT$=  A$ SHOW -> $" HELab" SHOW }T
T{ HELLO $" abcdefg" 9 AT-MOST RIGHT$=  A$ SHOW -> $" HELLO" SHOW }T
T{ HELLO 2 $" abcd" 2 AT-MOST MID$=  A$ SHOW -> $" HabLO" SHOW }T
T{ HELLO 2 $" a" 3 AT-MOST MID$=  A$ SHOW -> $" HaLLO" SHOW }T
T{ HELLO 2 $" ab" MID$=  A$ SHOW -> $" HabLO" SHOW }T
T{ HELLO 4 $" abcd" MID$=  A$ SHOW -> $" HELab" SHOW }T
T{ HELLO 0 $" ab" MID$=  A$ SHOW -> $" abLLO" SHOW }T
T{ HELLO -1 $" ab" MID$=  A$ SHOW -> $" abLLO" SHOW }T
T{ HELLO 6 $" ab" MID$=  A$ SHOW -> $" HELLO" SHOW }T
T{ HELLO 2 $" ab" -1 AT-MOST MID$=  A$ SHOW -> $" HabLO" SHOW }T
T{ HELLO 2 $" " MID$=  A$ SHOW -> $" HELLO" SHOW }T
T{ $" HELLO" $" L" 1 INSTR -> 3 }T
T{ $" HELLO" $" L" 4 INSTR -> 4 }T
T{ $" HELLO" $" L" 5 INSTR -> 0 }T
T{ $" HELLO" $" H" 0 INSTR -> 1 }T
T{ $" HELLO" $" L" -1 INSTR -> 3 }T
T{ $" HELLO" $" L" 260 INSTR -> 0 }T  \ BASIC gives 3, as it has no positions above 255.
T{ $" HELLO" $" l" 1 INSTR -> 0 }T
T{ $" HELLO" $" HELLO!" 1 INSTR -> 0 }T
T{ $" HELLO" $" " 1 INSTR -> 1 }T
T{ $" HELLO" $" " 3 INSTR -> 3 }T
T{ $" HELLO" $" " 6 INSTR -> 6 }T
T{ $" HELLO" $" " 7 INSTR -> 0 }T
T{ $" " $" " 1 INSTR -> 1 }T
T{ $" " $" A" 1 INSTR -> 0 }T
T{ 0 A$ STR$~  A$ SHOW -> $" 0" SHOW }T
T{ 255 A$ STR$~  A$ SHOW -> $" FF" SHOW }T
T{ -1 A$ STR$~  A$ SHOW -> $" FFFFFFFF" SHOW }T
T{ -255 A$ STR$~  A$ SHOW -> $" FFFFFF01" SHOW }T
T{ &80000000 A$ STR$~  A$ SHOW -> $" 80000000" SHOW }T
T{ &80000000 A$ STR$  A$ SHOW -> $" -2147483648" SHOW }T
T{ 2147483647 A$ STR$  A$ SHOW -> $" 2147483647" SHOW }T
T{ 1234567890 A$ STR$  A$ SHOW -> $" 1234567890" SHOW }T
T{ A$ 0 $" ab" STRING$  A$ SHOW -> $" " SHOW }T
T{ A$ -1 $" ab" STRING$  A$ SHOW -> $" " SHOW }T
T{ A$ 128 $" ab" STRING$  A$ LEN -> 256 }T  \ Too long for BASIC.
T{ A$ 3 $" ab" STRING$  A$ SHOW -> $" ababab" SHOW }T
T{ 65 A$ CHR$  A$ SHOW -> $" A" SHOW }T
T{ 163 A$ CHR$  A$ ASC  A$ LEN -> 163 1 }T
T{ $" text" STRING> 1- >STRING SHOW -> $" tex" SHOW }T
