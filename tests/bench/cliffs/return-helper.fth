\ A small word that reads under its own return address, called from a hot loop.
: outer@ ( -- x ) ( R: x y -- x y )  r> r> r@ swap >r swap >r ;
create data 200 cells allot
: inside ( lo hi -- n )  2>r  0  data 200 cells + data
   begin 2dup <> while  dup @  outer@ r@ within if  rot 1+ rot rot  then  cell+  repeat  2drop  2r> 2drop ;
: main ( -- )
   key [char] 0 -  200 0 do  dup i * 37 * 255 and data i cells + !  loop
   0 swap 50 * 0 do  i i 60 + inside +  loop  u. cr ;
