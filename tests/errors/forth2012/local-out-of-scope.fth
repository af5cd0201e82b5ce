\ test: says undefined word `inner`
: MAIN { x } x IF 1 { inner } THEN inner ;
