\ EXECUTE through constants, tables and deferred words, and of tokens with different effects.

variable count
: double ( n -- n )  2* ;
: counted ( n -- n )  1 count +! ;
: twin ( n -- n n )  dup ;
create fixed  0 ,  ' double ,  ' counted ,  ' negate ,
create mixed  ' twin ,  ' + ,  ' double ,
create changing  ' double ,  ' double ,
defer action  ' double is action

: from ( i*x i table -- j*x )  swap cells + @ execute ;
: times ( i*x xt n -- j*x )  dup if  1- 2dup 2>r drop execute 2r> recurse  else  2drop  then ;

: main ( -- )
   3  4 1 do  i fixed from  loop .
   5  3 0 do  i mixed from  loop .
   1  4 0 do  i 1 and changing from  ['] negate changing !  loop .
   1  4 0 do  action  i 1 = if  ['] counted is action  then  loop .
   1 ['] double 5 times .  7 ['] twin 2 times  depth . . . .  count @ . cr ;
