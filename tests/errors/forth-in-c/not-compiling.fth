?COMP
\ test: says Compile error
