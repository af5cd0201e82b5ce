\ test: says is not eight bits rotated
CODE X R0 257 # MOV, END-CODE
