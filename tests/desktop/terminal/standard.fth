\ test: mode 2
\ Another dialect gets the terminal through EMIT, TYPE, KEY and ACCEPT, and keeps all 8 bits.
: MAIN ( -- )
   ." £ first" CR  PAD 5 ACCEPT CR  PAD SWAP TYPE CR  KEY . KEY . KEY . CR
   31 EMIT 10 EMIT 6 EMIT ." placed" 8 EMIT ." S" ;
