\ test: target riscpc
\ test: says it needs --target pi
CODE X R0 R1 CLZ, END-CODE
