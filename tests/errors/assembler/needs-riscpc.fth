\ test: says it needs --target riscpc or pi
CODE X R0 R1 R2 R3 UMULL, END-CODE
