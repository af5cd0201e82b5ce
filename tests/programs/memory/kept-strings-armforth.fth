\ test: dialect armforth
$" My Game" CONSTANT TITLE
: MAIN 200 0 DO $" Level" STRING> >STRING DROP LOOP TITLE .STR CR ;
