\ A small program needs a small slot, even unoptimised.
\ test: slot 64
: MAIN ." Hello" CR ;
