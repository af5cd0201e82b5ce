\ Pointers that are kept as offsets, or in disguise, so that no cell holds the address itself.
variable target
create link  target here - ,
variable other
other invert constant disguised
variable third
create halves  third 16 rshift ,  third $ffff and ,

: follow ( addr -- addr' )  dup @ + ;
: rejoin ( addr -- addr' )  dup @ 16 lshift  swap cell+ @ or ;

: main
   key [char] 3 - >r
   1 target !  2 link r@ + follow !  target @ .
   3 other !  4 disguised r@ + invert !  other @ .
   5 third !  6 halves r> + rejoin !  third @ . cr ;
