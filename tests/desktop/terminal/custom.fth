\ test: dialect armforth
\ The most characters that a window can have, in another shape. The title given replaces the block's.
CREATE MODEL
   200 , 400 , 520 , 720 ,  0 , 0 ,  -1 ,  &FF000002 ,  &0B000207 , &000C0103 ,
   0 , -37440 , 320 , 0 ,  &3D , 0 , 1 , 0 ,  &656C74 , 0 , 0 ,  0 ,
: MAIN ( -- )  30 0 DO  I .  LOOP ;
$" Narrow" $" Counter" ' MAIN MODEL 2 CREATE-PROG
