: MAINS ;
\ test: says undefined word `MAIN`
\ test: says --entry
