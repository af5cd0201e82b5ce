\ test: says Unsafe on some machines: a multiplication's results
CODE X R0 R0 R1 MUL, END-CODE
