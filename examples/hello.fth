\ The smallest program. With no CREATE-PROG, armforth makes mode 5 and starts at MAIN.

: MAIN ( -- )  ." Hello from ARMForth" CR ;
