\ Data that is reached from the address of something laid before or after it.
create record  1 ,  here  2 ,  3 ,  constant middle
here  10 , 20 ,  constant nameless
create stack  0 , 0 , 0 ,  here constant stack-end
variable pointer

: push ( x -- )  -1 cells pointer +!  pointer @ ! ;

: main
   key [char] 0 - >r
   record cell+ @ .  r@ middle !  record cell+ @ .
   record 2 cells + @ .  9 middle r@ 2 - cells + !  record 2 cells + @ .
   r@ nameless cell+ +!  nameless cell+ @ .
   stack-end pointer !  r> 0 do  i 1+ push  stack @ .  loop cr ;
