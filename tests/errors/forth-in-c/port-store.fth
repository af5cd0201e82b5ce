0 97 P!
\ test: says The ARM has no I/O ports
