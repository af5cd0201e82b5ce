128 USER TOO-FAR
\ test: says from 0 to 127
