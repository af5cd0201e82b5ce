\ test: dialect armforth
\ A window block whose extent does not start at the origin, with a title and an icon that it points at.

20 STRING TITLE   TITLE STRCPY" My own Forth"
20 STRING LEGEND  LEGEND STRCPY" An icon"
CREATE MODEL
   200 , 400 , 840 , 720 ,  64 , 320 ,  -1 ,  &FF000012 ,  &08090207 , &000C0103 ,
   64 , 0 , 704 , 320 ,  &13D , 0 , 1 , 0 ,  TITLE 4 + , -1 , 20 ,  1 ,
   544 , 0 , 704 , 48 ,  &1700013D ,  LEGEND 4 + , -1 , 20 ,

: WIPE ( -- )  TITLE 20 ERASE  LEGEND 20 ERASE  MODEL 120 ERASE ;
MODEL 1 CREATE-PROG
