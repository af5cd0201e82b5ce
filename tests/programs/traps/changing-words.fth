\ A value, a created word and a constant, each changed through its execution token.
5 value level
: counter  create 0 ,  does> ( -- n )  1 over +!  @ ;
counter next-id
: setting  create ,  does> ( -- n )  @ ;
7 setting width
create tokens  ' level , ' width ,

: set ( x xt -- )  >body ! ;

: main
   key [char] 0 -
   dup 0 do  level .  i ['] level set  level .  loop
   next-id .  40 ['] next-id set  next-id .
   width .  11 swap 2 - cells tokens + @ set  width . cr ;
