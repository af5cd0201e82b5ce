\ test: says is never finished
CODE X NEXT,
