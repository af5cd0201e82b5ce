\ test: says double-free.fth:2:40: That memory was not allocated, or has been freed already
8 ALLOCATE THROW  DUP FREE THROW  FREE THROW
