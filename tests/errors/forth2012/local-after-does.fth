\ test: says undefined word `size`
: SIZED { size } CREATE DOES> size ;
