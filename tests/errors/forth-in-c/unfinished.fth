: BAD  IF ;
\ test: says Definition not finished
