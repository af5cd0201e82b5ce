\ test: says out of this instruction's reach
CODE X R0 1 L> LDR, 5000 ALLOT 1 L: END-CODE
