\ test: says The first locals must come before
: MAIN >R { a } R> ;
