: main ;
1 [IF]
\ test: says :2:3: this [IF] has no [THEN]
