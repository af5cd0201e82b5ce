3 ?DERROR
\ test: says DISK ERROR 3
