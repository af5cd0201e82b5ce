HERE ENTRY
\ test: says does not say what ENTRY does
