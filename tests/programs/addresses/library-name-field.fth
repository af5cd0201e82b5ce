\ test: dialect armforth
\ The name fields of library words, one compiled as a number and one kept in a variable.
' NEGATE >BODY NFA VARIABLE CHOSEN
: MAIN  [ ' OVER >BODY NFA ] LITERAL ID.  CHOSEN @ ID.  CHOSEN @ C@ 31 AND . CR ;
