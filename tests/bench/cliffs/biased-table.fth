\ A table indexed from 8: its biased address falls inside the word before it.
: triple ( n -- n' )  3 * ;
: halve ( n -- n' )  2/ ;
: mix ( n -- n' )  dup 4 rshift xor ;
: clip ( n -- n' )  dup 5000 > if  drop 7  else  3 +  then ;
create steps  ' triple , ' clip , ' mix , ' halve ,
: run ( n count -- n' )
   0 do  i 3 and 8 + cells [ steps 8 cells - ] literal + @ execute  i + $3fff and  loop ;
: main ( -- )  key [char] 0 -  dup 40000 * run u. cr ;
