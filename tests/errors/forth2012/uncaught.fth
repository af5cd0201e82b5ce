\ test: says Uncaught exception 77
77 THROW
