\ A small program needs a small slot, even unoptimised.
\ test: slot 72
: MAIN ." Hello" CR ;
