\ test: says Label 1 is not defined
CODE W 1 L: END-CODE CODE X 1 <L B, END-CODE
