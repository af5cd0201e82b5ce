\ test: dialect forth79
\ test: mode 1
: WRAP  32767 1 + . ;
