( → is harmless here )
: MAIN  ." a → b" ;
\ test: says :2:14: the character `→` (U+2192) has no place
