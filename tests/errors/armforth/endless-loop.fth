: SPIN  BEGIN AGAIN ;  SPIN
\ test: says :1:24: build-time code has used up its budget
\ test: says `SPIN` was running
\ test: says --budget
\ test: budget 2
