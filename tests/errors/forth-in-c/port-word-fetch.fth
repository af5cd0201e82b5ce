97 PW@
\ test: says The ARM has no I/O ports
