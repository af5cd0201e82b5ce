R: DOWN  DOWN R;  DOWN
\ test: says :1:19: Return stack full
\ test: says `DOWN` was running
