\ test: says A local has no address here
: MAIN { W^ a } ;
