: X  IF ;
\ test: says :1:9: A control structure is unfinished
