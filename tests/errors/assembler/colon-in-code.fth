\ test: says END-CODE or ASM] is missing
CODE X NEXT, : MAIN ;
