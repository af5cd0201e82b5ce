\ Interpreting screens.
\ test: dialect armforth
: PUT ( str line screen -- )  (LINE) DROP SWAP COUNT ROT SWAP CMOVE UPDATE ;
: WRITE ( -- )  0 CREATE-SCREEN
   $" 10 \ 11" 0 1 PUT  $" BLK @ ?LOADING 2 LOAD 12" 1 1 PUT  $" ;S 13" 2 1 PUT  $" 14" 3 1 PUT
   $" 20 : SPANS 21 --> 22" 0 2 PUT
   $" 23 ; SPANS BLK @ ( a comment" 0 3 PUT  $" over two lines ) 24" 1 3 PUT
   $" FLUSH 5 BLOCK 6 BLOCK 7 BLOCK DROP 2DROP EMPTY-BUFFERS 40" 0 4 PUT
   &3231 5 BLOCK 62 + W!  $" 34" 1 5 PUT
   $" ?LOADING 7 \ 8" 0 0 PUT  $" 9" 1 0 PUT  FLUSH ;

T{ WRITE  1 LOAD -> 10 1 20 21 23 3 24 12 }T
T{ 4 5 THRU  5 4 THRU -> 40 1234 }T
T{ 0 LOAD -> 7 9 }T
