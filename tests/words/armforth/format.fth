\ Printing characters and numbers.
-5 VARIABLE V
T{ 65 EMIT SPACE 3 SPACES 0 SPACES -1 SPACES 66 <EMIT> -> ." A    B" }T
T{ 193 EMIT -> ." A" }T
T{ 255 CHAR-MASK ! 163 EMIT 127 CHAR-MASK ! -> ." £" }T
T{ $" abc" COUNT TYPE  $" de" COUNT <TYPE>  PAD 0 TYPE -> ." abcde" }T
T{ CR -> 13 EMIT 10 EMIT }T
T{ BELL PAGE -> 7 EMIT 12 EMIT }T
T{ 0 OUT !  65 EMIT ." bc"  OUT @ -> ." Abc" 3 }T
T{ $" ab  " COUNT -TRAILING NIP  $"   " COUNT -TRAILING NIP -> 2 0 }T
T{ 0 . -12 . &80000000 . -1 U. V ? -> ." 0 -12 -2147483648 4294967295 -5 " }T
T{ 42 5 .R -42 2 .R 7 3 U.R -> ."    42-42  7" }T
T{ 255 -255 HEX . DEC. BASE @ DECIMAL -> ." -FF 255 " 16 }T
T{ 255 H. -1 H. 0 H. -> ." FF FFFFFFFF 0 " }T
T{ 8 OCTAL . DECIMAL  5 2 BASE ! . DECIMAL -> ." 10 101 " }T
T{ -1234 DUP ABS <# # # 46 HOLD #S SIGN #> TYPE -> ." -12.34" }T
T{ 0 <# #S #> TYPE  5 <# # # # #> TYPE -> ." 0005" }T
T{ <# 65 HOLD HLD @ C@ -> 65 }T
I{ .( now) -> ." now" }I
