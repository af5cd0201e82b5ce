\ test: says The first locals must come before
: MAIN 3 0 DO I { a } LOOP ;
