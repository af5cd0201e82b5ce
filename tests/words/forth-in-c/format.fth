\ Printing.
T{ -5 .  -1 U.  255 H.  42 5 .R -> ." -5 4294967295 FF    42" }T
T{ -10000000000. D.  -12. 6 D.R -> ." -10000000000    -12" }T
T{ 255 HEX . BASE @ DECIMAL BASE @ -> ." FF " 16 10 }T
T{ 1234 0 <# # # 46 HOLD #S #> TYPE -> ." 12.34" }T
T{ -7 DUP ABS 0 <# #S ROT SIGN #> TYPE  HLD @ C@ -> ." -7" 45 }T
T{ 321 EMIT SPACE 2 SPACES 66 <EMIT> -> ." A   B" }T
T{ CR -> 13 EMIT 10 EMIT }T
T{ CR ." abc" SPACE OUT @  CR OUT @ -> CR ." abc " CR 4 0 }T
T{ QUIET 1 . ." hidden" 65 <EMIT> VERBOSE 2 . -> ." 2 " }T
T{ VERSION -> ." Forth in C, by armforth: 32-bit cells, ARM, RISC OS" CR }T
: SHOUT  32 XOR <EMIT> ;
T{ ' SHOUT CFA 'EMIT !  ." abc" 100 EMIT  DISP-OUTPUT ." e" -> ." ABCDe" }T
T{ 'EMIT @ ' <EMIT> CFA = -> 1 }T
VARIABLE SEEN
: TALLY  72 = SEEN +! ;
T{ ' TALLY CFA 'EMIT !  S" HiH" DUMP  DISP-OUTPUT SEEN @ -> 2 }T
