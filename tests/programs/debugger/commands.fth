\ test: dialect armforth
\ test: mode 4
\ Each command, on words that are built in and on words that are typed.
: SQUARE DUP * ;
: AREA SQUARE 3 * ;
