\ Strings.

80 BUFFER: B
T{ S" ab" S" cd" TYPE TYPE -> ." cdab" }T
T{ C" abc" COUNT TYPE -> ." abc" }T
: CODES ( c-addr u -- char... ) BOUNDS ?DO I C@ LOOP ;
T{ S\" \a\b\e\f\l\m\n\q\r\t\v\z\"\\\x4aB" CODES -> 7 8 27 12 10 13 10 10 34 13 9 11 0 34 92 74 66 }T
: KEPT [ S" kept" ] SLITERAL ;
T{ KEPT TYPE -> ." kept" }T
T{ S" a b  " -TRAILING NIP  S"   " -TRAILING NIP -> 3 0 }T
T{ S" abcde" 3 /STRING -1 /STRING TYPE -> ." cde" }T
T{ S" ab" S" ab" COMPARE  S" ab" S" abc" COMPARE  S" b" S" abc" COMPARE  S" A" S" a" COMPARE -> 0 -1 1 -1 }T
T{ S" banana" S" nan" SEARCH -ROT TYPE -> ." nana" -1 }T
T{ S" banana" S" nab" SEARCH -ROT TYPE -> ." banana" 0 }T
T{ S" ab" S" " SEARCH NIP NIP -> -1 }T
T{ S" ab" S" ab" STR=  S" ab" S" aB" STR=  S" a" S" b" STR<  S" a" S" a" STR< -> -1 0 -1 0 }T
T{ S" abc" S" ab" STRING-PREFIX?  S" a" S" ab" STRING-PREFIX? -> -1 0 }T
T{ S" xxay" 'x' SKIP TYPE  S" a,b" ',' SCAN TYPE -> ." ay,b" }T
T{ 'a' TOUPPER '{' TOUPPER -> 'A' '{' }T
T{ S" one" B PLACE  S" two" B +PLACE  B COUNT TYPE -> ." onetwo" }T
CREATE LAID S" abcd" STRING, ," ef"
T{ LAID COUNT 2DUP TYPE + ALIGNED COUNT TYPE -> ." abcdef" }T

: FILLED ( c-addr u -- n ) B 20 SUBSTITUTE -ROT TYPE ;
S" Ada" S" who" REPLACES
T{ S" Hi %WHO%, %who%" FILLED -> ." Hi Ada, Ada" 2 }T
T{ S" Grace" S" who" REPLACES  S" 9" S" n" REPLACES  S" %who%%n%" FILLED -> ." Grace9" 2 }T
T{ S" 5%% %what% 1%" FILLED -> ." 5% %what% 1%" 0 }T
T{ S" %who%%who%%who%%who%" FILLED  S" %who%%who%%who%%who%!" FILLED -> ." GraceGraceGraceGrace" 4 -78 }T
T{ B 4 B 20 SUBSTITUTE NIP NIP -> -78 }T
T{ S" %a%%" B UNESCAPE TYPE -> ." %%a%%%%" }T
T{ NEWLINE CODES  S\" ab\zc" DROP CSTRING>SSTRING TYPE -> ." ab" 10 }T
