\ Memory past the last word is the dictionary, even when only its address is kept.
variable start
: main  start @ here = .  start @ 4000 255 fill  ." safe" cr ;
here start !
