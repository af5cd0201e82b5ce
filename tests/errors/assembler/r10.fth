\ test: says R10, which must be preserved
CODE X R10 POP, END-CODE
