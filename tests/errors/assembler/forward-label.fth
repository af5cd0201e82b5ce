\ test: says Label 3 is not defined
CODE X 3 L> B, END-CODE
