\ test: says a number lacks its #
CODE X R0 R1 4 ADD, END-CODE
