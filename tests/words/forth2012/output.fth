\ Printing, and turning numbers into text and back.

T{ 'a' EMIT SPACE 2 SPACES -1 SPACES S" b" TYPE -> ." a   b" }T
T{ CR -> 13 EMIT 10 EMIT }T
I{ .( now) -> ." now" }I
T{ -5 . -1 U. -> ." -5 4294967295 " }T
T{ -5 4 .R 123 1 .R 7 3 U.R -> ."   -5123  7" }T
T{ 255 HEX . BASE @ DEC. DECIMAL 255 HEX. -> ." FF 16 $FF " }T
VARIABLE V
T{ -9 V ! V ? -> ." -9 " }T
T{ 1 -2 .S -> ." <2> 1 -2 " 1 -2 }T
T{ 1234. <# # # '.' HOLD #S -1 SIGN S" $ " HOLDS #> TYPE -> ." $ -12.34" }T
T{ 7. <<# # # #> TYPE #>> -> ." 07" }T

T{ #10 $-1f %101 'x' -> 10 -31 5 120 }T
I{ 1.25 DPL @ -> 125. 2 }I
T{ 1. S" 23x4" >NUMBER TYPE -> ." x4" 123. }T
T{ 0. C" 45 " CONVERT C@ -> 45. 32 }T
T{ S" -$10" S>NUMBER?  S" 1x" S>NUMBER? NIP NIP -> -16. -1 0 }T
