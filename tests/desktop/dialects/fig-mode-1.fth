\ test: dialect fig
\ test: mode 1
: WRAP  32767 1 + . ;
