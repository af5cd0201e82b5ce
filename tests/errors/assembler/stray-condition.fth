\ test: says A condition has no instruction
CODE X EQ END-CODE
