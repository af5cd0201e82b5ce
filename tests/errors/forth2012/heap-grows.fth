\ test: says the source allocates more memory each time that it is read
HERE ALLOCATE THROW CONSTANT GREEDY
: MAIN ;
