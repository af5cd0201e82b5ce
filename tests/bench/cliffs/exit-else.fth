\ A table of tokens, one of whose words has the dead branch that ELSE lays after EXIT.
: clip ( n -- n' )  dup 5000 > if  drop 7 exit  else  3 +  then ;
: triple ( n -- n' )  3 * ;
: halve ( n -- n' )  2/ ;
: mix ( n -- n' )  dup 4 rshift xor ;
create steps  ' triple , ' clip , ' mix , ' halve ,
: run ( n count -- n' )  0 do  i 3 and cells steps + @ execute  i + $3fff and  loop ;
: main ( -- )  key [char] 0 -  dup 40000 * run u. cr ;
