1 0 PICK
\ test: says :1:5: PICK and ROLL count from 1
