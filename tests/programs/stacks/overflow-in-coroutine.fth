\ A coroutine's own limits are checked, so what lies below it is not touched.
VARIABLE N  CREATE BELOW 10 ,
: DIVE  1 N +!  N @ IF RECURSE THEN  -1 N +! ;
: FLOOD  BEGIN  1  AGAIN ;
' DIVE COROUTINE DIVER  ' FLOOD COROUTINE FLOODER
: TRY ( co -- )  0 SWAP ['] RESUME CATCH . 2DROP ;
: MAIN  DIVER TRY  FLOODER TRY  BELOW ? CR ;
