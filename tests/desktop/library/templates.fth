\ test: dialect armforth
\ The program writes its own Templates file, which has one window, with an indirected title and two icons.

: NAME, ( str -- )  HERE 12 ALLOT  DUP 12 13 FILL  SWAP COUNT ROT SWAP CMOVE ;
CREATE IMAGE
   -1 , 0 , 0 , 0 ,  44 , 176 , 1 , $" box" NAME,  0 ,
   200 , 400 , 600 , 600 ,  0 , 0 ,  -1 ,  &87000012 ,  &01070207 , &000C0103 ,
   0 , -200 , 400 , 0 ,  &13D , &3000 , 1 , 0 ,  152 , -1 , 12 ,  2 ,
   16 , -64 , 384 , -16 ,  &17000135 ,  164 , -1 , 20 ,
   16 , -128 , 176 , -80 ,  &1700303D ,  $" Press" NAME,
   $" From a file" NAME,  $" Waiting" NAME,

$" Templates" $" box" TEMPLATE: BOX
$" Templates" $" absent" TEMPLATE: ABSENT
0 BOX TEMPLATE-ICON: STATUS
: DRAW ( -- )  11 WIMP-COLOUR 300 140 40 40 DRAW-BOX ;
: CLICKED ( x y -- )
   2DROP CLICKED-ICON 1 = IF  $" Pressed, and then a good deal more" STATUS ICON-TEXT!  $" Retitled" BOX WINDOW-TITLE!
   ELSE  ABSENT OPEN-WINDOW  THEN ;
' DRAW BOX ON-REDRAW  ' CLICKED BOX ON-CLICK

: MAIN ( -- )
   10 $" Templates" 4 + &FEC IMAGE IMAGE 220 + SYS OS_File { r0 r1 r2 r4 r5 -- }
   BOX OPEN-WINDOW EVENT-LOOP ;
$" Templated" ' MAIN 3 CREATE-PROG
