: KNOWN  -FIND 0= 0 ?ERROR  DROP DROP ;
KNOWN XYZZY
: MAIN ;
\ test: says undefined word `XYZZY`
