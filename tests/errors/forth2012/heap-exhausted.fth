\ test: says Not enough memory
100000000 ALLOCATE THROW
