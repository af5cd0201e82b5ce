\ test: says A structure is unfinished
CODE X EQ IF, END-CODE
