\ test: says An operand is out of range
CODE X R0 R1 32 LSL MOV, END-CODE
