RSA 0 MACHINE
\ test: says :1:7: MACHINE calls 6502 code
