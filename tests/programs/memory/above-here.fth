\ test: dialect armforth
PAD 100 + CONSTANT BUF
: MAIN BUF 200 66 FILL BUF 5 TYPE 1 . CR ;
