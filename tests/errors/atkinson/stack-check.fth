DROP *STACK
\ test: says Stack empty
