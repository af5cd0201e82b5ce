FLOAD" nonesuch"
\ test: says :1:1:
\ test: says nonesuch
