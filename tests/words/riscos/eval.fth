\ EVAL follows BASIC's precedence, and its flags are -1 and 0.
CREATE BYTES  1 C, 2 C, 3 C, 4 C, 5 C, ALIGN
: VARIABLES ( addr n -- x )  S" bytes%" COMPARE 0= IF BYTES ELSE $" 6*7" EVAL THEN ;
: FAILS? ( str -- flag )  ['] EVAL CATCH NIP 0<> ;
: TRY-VAL ( str -- code )  ['] VAL CATCH NIP ;

T{ $" 1+2*3" EVAL  $"  ( 1 + 2 ) * 3 " EVAL  $" 10-3-2" EVAL  $" 100/7/2" EVAL -> 7 9 5 7 }T
T{ $" &FF" EVAL  $" %101" EVAL  $" &FFFFFFFF" EVAL  $" --3" EVAL  $" 2*+3" EVAL -> 255 5 -1 3 6 }T
T{ $" 2^10" EVAL  $" -2^2" EVAL  $" 2^3^2" EVAL  $" 2^-1" EVAL  $" 0^0" EVAL -> 1024 4 64 0 1 }T
T{ $" 1<2" EVAL  $" 1>2" EVAL  $" 2<=2" EVAL  $" 1>=2" EVAL  $" 1<>2" EVAL  $" 1+1=2" EVAL -> -1 0 -1 0 -1 -1 }T
T{ $" 1<<2+2" EVAL  $" -16>>2" EVAL  $" -1>>>28" EVAL -> 16 -4 15 }T
T{ $" 1 OR 2 AND 4" EVAL  $" 5EOR1" EVAL  $" NOT 0 AND 6" EVAL  $" TRUE-FALSE" EVAL -> 1 4 6 -1 }T
T{ $" ABS-3+SGN(-9)+SQR16+INT 2" EVAL -> 8 }T
T{ $" RND(-42)" EVAL  $" RND" EVAL  $" RND(6)" EVAL -> -42 -2147313685 1 }T
T{ 5000 TIME=  $" TIME DIV 1000" EVAL -> 5 }T
T{ S\" LEN\"abc\"+ASC(\"A\")+ASC\"\"" >STRING EVAL -> 67 }T
T{ $" " FAILS?  $" 1+" FAILS?  $" (1" FAILS?  $" 1 2" FAILS?  $" &" FAILS? -> TRUE TRUE TRUE TRUE TRUE }T
T{ $" 7 DIV 0" FAILS?  $" 7 MOD 0" FAILS?  $" SQR-1" FAILS?  $" x" FAILS? -> TRUE TRUE TRUE TRUE }T
T{ $" 2147483648" TRY-VAL -> -11 }T
T{ ASSIGN EVAL-NAME TO-DO VARIABLES  $" 1+answer+1" EVAL  $" ?bytes%" EVAL  $" !(bytes%+1)" EVAL -> 44 1 $05040302 }T
