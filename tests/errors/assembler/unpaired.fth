\ test: says Unpaired control words
CODE X BEGIN, THEN, END-CODE
