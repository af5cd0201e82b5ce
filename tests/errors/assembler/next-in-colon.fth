\ test: says NEXT, cannot leave a colon definition
: X [ASM NEXT, ASM] ;
