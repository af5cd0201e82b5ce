\ Stores that overlap loads in part, and copies that overlap themselves.
variable word-sized
create buffer  16 chars allot
create row  1 , 2 , 3 , 4 , 5 , 6 ,

: show ( -- )  buffer 8 type space ;
: reset ( -- )  s" abcdefgh" buffer swap move ;
: swap-add ( addr1 addr2 -- n )  over @ over +!  dup @ 2 pick +!  @ swap @ + ;
: smear ( n -- )  0 do  row i cells + @  row i 1+ cells + +!  loop ;

: main
   key [char] 0 - >r
   0 word-sized !  1 word-sized 1+ c!  word-sized @ .
   word-sized r@ 2 fill  word-sized @ .
   300 buffer c!  buffer c@ .
   reset  buffer buffer 1+ r@ move show
   reset  buffer 2 + buffer r@ 2* move show
   row row r@ 3 - cells + swap-add .
   r@ smear  row r> cells + @ . cr ;
