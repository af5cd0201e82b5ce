CREATE MODEL  0 , 0 , 320 , 320 , 0 , 0 , -1 , 0 , 0 , 0 ,  0 , -9632 , 1248 , 0 ,  32 ALLOT  MODEL 56 + 32 ERASE
MODEL 1 CREATE-PROG
\ test: says :2:9: The window block's extent holds more than 23,400 characters
