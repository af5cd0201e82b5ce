: POKE  1 0 ! ;  POKE
\ test: says :1:18: build-time code failed: write to &0
\ test: says `POKE` was running
