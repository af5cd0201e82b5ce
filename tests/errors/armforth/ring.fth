: A ; : B ;  ASSIGN A TO-DO B  ASSIGN B TO-DO A
\ test: says nothing but call itself
