\ test: mode 2
\ Text shows while the program works without polling, and SHARE-TIME lets other tasks run.
VARIABLE TOTAL
: MAIN ( -- )
   KEY DROP  ." Working" CR  3000000 0 DO  I TOTAL +!  LOOP  ." Sharing" CR
   KEY DROP  200000 0 DO  SHARE-TIME  LOOP  ." Done" ;
