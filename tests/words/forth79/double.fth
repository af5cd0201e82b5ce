\ Doubles, and printing numbers.
2VARIABLE D   100000. 2CONSTANT BIG   VARIABLE V
T{ 65536.  -1.  1.5 -> 0 1 -1 -1 15 0 }T
T{ 1 2 D 2!  D 2@  D @  D 2+ @  BIG -> 1 2 2 1 100000. }T
T{ 65535. 1. D+  65536. 1. D-  BIG DNEGATE  -7. DABS -> 65536. 65535. -100000. 7. }T
T{ -1. BIG DMIN  -1. BIG DMAX -> -1. BIG }T
T{ -1. 1. D<  1. 40000. D<  -1. 1. DU<  BIG BIG D=  BIG 0. D=  0. D0=  65536. D0= -> 1 1 0 1 0 1 0 }T
T{ 1 2 3 4 2SWAP 2OVER 2DROP 2DUP -> 3 4 1 2 1 2 }T
T{ 1 2 3 4 5 6 2ROT -> 3 4 5 6 1 2 }T
T{ BIG D.  -2147483648. D.  BIG 8 D.R -> ." 100000 -2147483648   100000" }T
T{ 2 DPL !  -1234. D.  0 DPL !  5. D.  -1 DPL ! -> ." -12.34 5. " }T
T{ -1 .  -1 U.  -7 4 .R  -1 6 U.R  -1 H.  8 O.  9 V ! V ? -> ." -1 65535   -7 65535FFFF 10 9 " }T
T{ 255 HEX . BASE @ 8 OCTAL . DECIMAL -> ." FF 10 " 16 }T
T{ BIG <# # # 46 HOLD #S -1 SIGN #> TYPE -> ." -1000.00" }T
T{ 3 FLD ! FLD @ -> 3 }T
: DIGITS  0. BL WORD CONVERT C@ ;
: SPELT  BL WORD NUMBER ;
I{ DIGITS 123456X  SPELT -70000 -> 123456. 88 -70000. }I
