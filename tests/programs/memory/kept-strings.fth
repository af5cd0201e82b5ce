S" My Game" 2CONSTANT TITLE
: MAIN 100 0 DO S" a value of some length, say this" S" Game$State" SETENV LOOP TITLE TYPE CR ;
