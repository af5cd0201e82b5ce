\ What the source stores above HERE is kept with 16-bit cells too.
\ test: dialect forth79
PAD 100 + CONSTANT BUF  65 BUF C!  1234 BUF 5000 + !
: MAIN  BUF C@ .  BUF 5000 + @ . CR ;
