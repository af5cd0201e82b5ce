\ Arguments cannot be tested here, as the places have different ones: see tests/riscos.
: .VARIABLE ( addr n -- )  GETENV TYPE ;

T{ S" <a> b" S" Test$One" SETENV  S" test$one" .VARIABLE -> ." <a> b" }T
T{ S" Set Test$Two 2" OSCLI  S" SetMacro Test$Three <Test$Two>3" <OSCLI>  S" Test$Three" .VARIABLE -> ." 23" }T
T{ S" Test$One" GETENV  S" Test$Two" GETENV  S" Test$Three" GETENV TYPE TYPE TYPE -> ." 232<a> b" }T
T{ S" Test$One" 2DUP UNSETENV 2DUP UNSETENV GETENV -> 0 0 }T
T{ S" SetEval Test$Four 2+2" OSCLI  S" Test$Four" .VARIABLE -> ." 4" }T
