: BAD  BEGIN THEN ;
\ test: says Conditionals not paired
