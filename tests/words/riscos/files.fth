\ BASIC's file words.
CREATE A$ 260 ALLOT
0 VALUE F
: .A$ ( -- )  A$ STRING> TYPE ;
: FRESH ( -- )  0 CLOSE#  $" data" OPENOUT TO F ;
: REWIND ( -- )  F 0 PTR#= ;
: BYTES ( addr n -- )  FRESH  0 ?DO  F OVER I + C@ BPUT#  LOOP  DROP REWIND ;
: NUMBER ( addr n -- n )  BYTES F INPUT#% ;
: NUMBER? ( addr n -- code )  ['] NUMBER CATCH DUP IF NIP THEN NIP ;
: STRING? ( -- code )  F A$ ['] INPUT# CATCH DUP IF NIP NIP THEN ;
CREATE LONG$ 700 ALLOT

T{ $" missing" OPENIN  $" missing" OPENUP -> 0 0 }T
T{ FRESH  F 65 BPUT#  F 200 BPUT#  F PTR#  F EXT#  F EOF# -> 2 2 -1 }T
T{ REWIND  F EOF#  F BGET#  F BGET#  F BGET# -> 0 65 200 -1 }T
T{ F 10 EXT#=  F CLOSE#  $" data" OPENUP TO F  F EXT# -> 10 }T
T{ FRESH  F $" one" BPUT#$  F $" " BPUT#$  F 122 BPUT#  REWIND  F A$ GET$# .A$  F A$ GET$# A$ @  F A$ GET$# .A$ -> ." onez" 0 }T
T{ FRESH  F -2 PRINT#%  F $" abc" PRINT#  REWIND  F INPUT#%  F A$ INPUT# .A$  F EOF# -> -2 ." abc" -1 }T
T{ FRESH  LONG$ 300 $" xy" STRING$  F LONG$ PRINT#  F EXT#  REWIND  F A$ INPUT#  A$ @  A$ ASC -> 257 255 120 }T
T{ FRESH  F 1 PRINT#%  REWIND  STRING? -> -37 }T
T{ S\" \x00\x05ab" BYTES STRING? -> -39 }T
T{ S\" \x00\x00" NUMBER? -> -37 }T

\ Reals: -1234.5, the 6502's 1.0, -2^31, 2^31; then BASIC VI's 1000.5, -3, 0 and 1E300.
T{ S\" \x80\x00\x00\x50\x9A\x8B" NUMBER  S\" \xFF\x00\x00\x00\x00\x81" NUMBER -> -1234 1 }T
T{ S\" \x80\x00\x00\x00\x80\xA0" NUMBER  S\" \x80\x00\x00\x00\x00\xA0" NUMBER? -> $80000000 -11 }T
T{ S\" \x88\x00\x44\x8F\x40\x00\x00\x00\x00" NUMBER  S\" \x88\x00\x00\x08\xC0\x00\x00\x00\x00" NUMBER -> 1000 -3 }T
T{ S\" \x88\x00\x00\x00\x00\x00\x00\x00\x00" NUMBER  S\" \x88\x3C\xE4\x37\x7E\x9C\x75\x00\x88" NUMBER? -> 0 -11 }T
