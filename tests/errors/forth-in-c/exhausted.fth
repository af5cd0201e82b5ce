1 ?STREAM
\ test: says Input stream exhausted
