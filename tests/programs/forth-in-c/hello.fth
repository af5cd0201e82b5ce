\ A small program fits the smallest slot.
\ test: slot 64
: MAIN ." Hello" CR ;
