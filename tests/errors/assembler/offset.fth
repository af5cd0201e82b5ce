\ test: says An operand is out of range
CODE X R0 R1 4096 # [+] LDR, END-CODE
