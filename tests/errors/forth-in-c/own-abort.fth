: STOP"  COMPILE <ABORT"> 34 WORD C@ 1+ ALIGN_PTR ALLOT ; IMMEDIATE
: HALT  1 STOP" Out of cheese" ;  HALT
\ test: says Out of cheese
