: X BEGIN ENDIF ;
\ test: says ?message #19
