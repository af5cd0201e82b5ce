\ test: dialect armforth
\ test: mode 1
: SQUARE DUP * ;
: AREA 2 0 DO SQUARE LOOP 3 * ;
