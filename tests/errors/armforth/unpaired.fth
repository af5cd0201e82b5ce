: X  BEGIN THEN ;
\ test: says :1:12: Unpaired control words (error 19)
