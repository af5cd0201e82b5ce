\ The sliding game 2048, in a terminal window. The cursor keys slide the tiles, and equal ones merge.

16 ARRAY TILE   0 VARIABLE SCORE   0 VARIABLE MOVED
16 ARRAY SHOWN   \ what is in the window, so that only changes are printed

: .RULE ( -- )  ."  +------+------+------+------+" CR ;
: .BARS ( -- )  ."  |      |      |      |      |" CR ;
: .FRAME ( -- )
   PAGE  ."  Score" CR  .RULE  4 0 DO  .BARS .BARS .BARS .RULE  LOOP  0 SHOWN 64 ERASE ;
: .TILE ( n -- )
   DUP 4 /MOD 4* 3 + SWAP 7 * 2+ SWAP TEXT-AT  TILE @ ?DUP IF  5 .R  ELSE  5 SPACES  THEN ;
: .BOARD ( -- )
   7 0 TEXT-AT SCORE ?
   16 0 DO  I TILE @ I SHOWN @ <> IF  I .TILE  I TILE @ I SHOWN !  THEN  LOOP ;
: SAY ( str -- )  1 18 TEXT-AT  DUP .STR  30 SWAP LEN - SPACES ;

: ADD-TILE ( -- )
   BEGIN  16 RND 1- TILE DUP @ WHILE  DROP  REPEAT  10 RND 1 = IF 4 ELSE 2 THEN  SWAP ! ;
: NEW-GAME ( -- )
   0 TILE 64 ERASE  0 SCORE !  ADD-TILE ADD-TILE  .FRAME  $" Cursor keys; N for a new game" SAY ;

\ A line of four tiles is given by its first, which the others slide towards, and the step to the next.
0 VARIABLE FIRST-TILE   0 VARIABLE STRIDE
: NTH ( i -- addr )  STRIDE @ * FIRST-TILE @ + TILE ;
: PULL ( i -- )  \ Close up the gap at a place, if there is a tile beyond it.
   DUP NTH @ IF  DROP EXIT  THEN
   4 OVER DO  I NTH @ IF  I NTH @ OVER NTH !  0 I NTH !  1 MOVED !  LEAVE  THEN  LOOP  DROP ;
: MERGE ( i -- )  \ Merge the tile at a place with the next, if they are equal.
   DUP NTH SWAP 1+ NTH  OVER @ OVER @ = OVER @ 0> AND
   IF  0 SWAP !  DUP @ 2* DUP SCORE +! SWAP !  1 MOVED !  ELSE  2DROP  THEN ;
: SLIDE-LINE ( -- )  3 0 DO  I PULL  I 1+ PULL  I MERGE  I 1+ PULL  LOOP ;
: SLIDE ( first stride next-line -- )
   0 MOVED !  SWAP STRIDE !  4 0 DO  OVER FIRST-TILE !  SLIDE-LINE  TUCK + SWAP  LOOP  2DROP
   MOVED @ IF ADD-TILE THEN ;

: STUCK? ( -- flag )
   TRUE  16 0 DO
      I TILE @ 0> AND
      I 4 MOD 3 < IF  I TILE @ I 1+ TILE @ <> AND  THEN
      I 12 < IF  I TILE @ I 4 + TILE @ <> AND  THEN
   LOOP ;
: BEST ( -- n )  0  16 0 DO  I TILE @ MAX  LOOP ;
: OBEY ( key -- )
   CASE
      &18C OF  0 1 4 SLIDE  ENDOF   &18D OF  3 -1 4 SLIDE  ENDOF
      &18F OF  0 4 1 SLIDE  ENDOF   &18E OF  12 -4 1 SLIDE  ENDOF
      DUP 32 OR ASCII n = IF NEW-GAME THEN
   ENDCASE
   BEST 2048 >= IF  $" You have made 2048!" SAY  THEN
   STUCK? IF  $" No more moves: press N" SAY  THEN ;

: MAIN ( -- )
   TIME 1+ NEGATE RND DROP  CARET-OFF NEW-GAME  BEGIN  .BOARD  WIMP-KEY OBEY  AGAIN ;

\ A window of 32 columns by 20 rows, as Wimp_CreateWindow takes it.
CREATE SHAPE
   384 , 240 , 896 , 880 ,  0 , 0 ,  -1 ,    \ its place, its scroll offsets, and in front
   &87000002 ,  &0C080207 , &000C0103 ,      \ its furniture, and its colours: dark blue on cream
   0 , -640 , 512 , 0 ,                      \ the extent, at 16 by 32 a character
   &3D , 0 , 1 , 0 ,  0 , 0 , 0 ,  0 ,       \ a title, and no icons

$" 2048" $" Tiles" ' MAIN SHAPE 2 CREATE-PROG
