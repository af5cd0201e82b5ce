: MAIN ;  ( on
and on
\ test: says :1:11: This comment is never closed
