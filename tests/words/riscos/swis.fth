\ SWIs by name and number, with any registers.
CREATE TEXT 32 ALLOT
: Z ( addr n -- addr )  DROP ;
: BAD-SWI ( -- )  $CFFC0 SWI { -- } ;
: THROWN ( -- )  SYS &EFFC0 { -- } SWI-THROW ;
: CODES ( -- n n )  ['] BAD-SWI CATCH  ['] THROWN CATCH ;
SWI: Hex4 OS_ConvertHex4
SWI: Shout &100

T{ 65 SYS OS_WriteC { r0 -- }  66 SYS 0 { R0 -- }  SYS &143 { -- }  SYS $144 { -- } -> ." ABCD" }T
T{ SYS OS_Byte  SYS XWimp_Poll  Shout -> 6 $600C7 $100 }T
T{ $BEEF TEXT 32 Hex4 { r0 r1 r2 -- r0 r1 } OVER - TYPE -> ." BEEF" }T
T{ S" OS_Plot" Z SYS OS_SWINumberFromString { r1 -- r0 } -> $45 }T
T{ 1 2 3 4 5 6 7 8 9 SYS OS_ReadMonotonicTime { r1 r2 r3 r4 r5 r6 r7 r8 r9 -- r1 r3 r4 r8 r9 } -> 1 3 4 8 9 }T
T{ S" OS_Plot" Z SYS XOS_SWINumberFromString { r1 -- r0 } -> $45 0 }T
T{ S" No_Such" Z SYS XOS_SWINumberFromString { r1 -- } SWI-ERROR TYPE -> $1E6 ." SWI name not known" }T
T{ SYS OS_ReadEscapeState { -- C }  SYS XOS_ReadEscapeState { -- C } -> 0 0 0 }T
T{ $" empty" OPENOUT DUP SYS OS_BGet { r1 -- C } SWAP CLOSE# -> -1 }T
T{ $" empty" OPENOUT DUP SYS XOS_BGet { r1 -- C } ROT CLOSE# -> -1 0 }T

\ Numbers that are known only as the program runs.
T{ $141 SWI { -- }  $142 SWI { -- }  $20143 SWI { -- }  $143 XSWI { -- } -> ." ABCC" 0 }T
T{ 9 7 $42 SWI { r4 r9 -- r4 r9 } -> 9 7 }T
T{ 33 S" OS_WriteC" SWI-NUMBER SWI { r0 -- } -> ." !" }T
T{ $CFFC0 XSWI { -- } @ -> $1E6 }T
T{ CODES -> -256 -256 }T
