\ test: dialect armforth
\ A program can make a window with SWIs, and manage it from POLL-ESCAPE while it waits in KEY.

CREATE HANDLE  0 ,
   200 , 400 , 600 , 600 ,  0 , 0 ,  -1 ,  &87000002 ,  &00070207 , &000C0103 ,
   0 , -200 , 400 , 0 ,  &3D , &3000 , 1 , 0 ,  &6E774F , 0 , 0 ,  0 ,
0 VARIABLE CLICKS
: REDRAW ( block -- )
   DUP SYS Wimp_RedrawWindow { r1 -- r0 } BEGIN WHILE
      10 SYS Wimp_SetColour { r0 -- }  4 300 500 PLOT  157 320 500 PLOT  DUP SYS Wimp_GetRectangle { r1 -- r0 }
   REPEAT  DROP ;
: EVENT ( block reason -- )
   CASE
      1 OF  REDRAW  ENDOF
      3 OF  DROP CLICKS @ RETURN-CODE ! BYE  ENDOF
      6 OF  DROP 1 CLICKS +!  ENDOF
      NIP
   ENDCASE ;
: MAIN ( -- )
   HANDLE 4 + SYS Wimp_CreateWindow { r1 -- r0 } HANDLE !  HANDLE SYS Wimp_OpenWindow { r1 -- }
   ASSIGN POLL-ESCAPE TO-DO EVENT  KEY DROP ;
$" Own" ' MAIN 3 CREATE-PROG
