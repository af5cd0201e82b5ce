\ test: says A condition, such as NE, must come first
CODE X IF, THEN, END-CODE
