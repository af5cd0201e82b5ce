0 [IF]
: main ;
\ test: says :1:3: This [IF] or [ELSE] has no [THEN]
