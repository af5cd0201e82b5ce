5 VALUE X
\ test: says undefined word `VALUE`
\ test: says try --dialect forth2012
