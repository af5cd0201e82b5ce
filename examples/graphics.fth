\ Dusk over a mountain lake, in sixteen colours, with BASIC's keywords.
\
\    armforth run examples/graphics.fth --screenshot dusk.png

1280 CONSTANT WIDE   960 CONSTANT HIGH   360 CONSTANT SHORE

\ Colours 0 to 10 run from night to the glow at the horizon; then the sun, three ranges, and black.
11 CONSTANT SUNLIGHT   12 CONSTANT FAR   13 CONSTANT MIDDLE   14 CONSTANT NEAR   15 CONSTANT BLACK
CREATE COLOURS
   &111144 , &222255 , &332266 , &553377 , &773388 , &994488 , &BB5588 , &DD6677 ,
   &EE8866 , &FFAA66 , &FFCC77 , &FFFFDD , &884477 , &553366 , &222244 , &000011 ,

: SET-PALETTE ( -- )
   16 0 DO  I  I 4* COLOURS + @  DUP 16 >>  OVER 8 >>  ROT PALETTE  LOOP ;
: INK ( colour -- )
   0 SWAP GCOL ;
: WOBBLE ( n -- -n..n )
   DUP 2* 1+ RND SWAP - 1- ;

\ The sky darkens with distance from the sun. An ordered dither blends one colour into the next.
820 CONSTANT SUN-X   560 CONSTANT SUN-Y
CREATE DITHER
   0 C, 8 C, 2 C, 10 C,  12 C, 4 C, 14 C, 6 C,  3 C, 11 C, 1 C, 9 C,  15 C, 7 C, 13 C, 5 C,

: THRESHOLD ( x y -- 0..15 )
   6 AND 2*  SWAP 6 AND 2/ +  DITHER + C@ ;
: DUSK ( x y -- 0..160 )
   SUN-Y - 60 + DUP *  SWAP SUN-X - 4/ DUP * +  SQR 3 * 8 /  168 SWAP - 0 MAX 160 MIN ;
: SKY ( -- )
   HIGH SHORE DO  WIDE 0 DO  I J DUSK  I J THRESHOLD +  16 / INK  I J POINT  2 +LOOP  2 +LOOP ;
: STARS ( -- )
   SUNLIGHT INK  260 0 DO  WIDE RND HIGH 300 RND -  2DUP DUSK 50 RND < IF POINT ELSE 2DROP THEN  LOOP ;
: SUN ( -- )
   SUNLIGHT INK  SUN-X SUN-Y 56 CIRCLE-FILL ;

\ A ridge is a line whose middle is moved up or down, and then the middle of each half, and so on.
R: RIDGE ( x1 y1 x2 y2 -- )
   4 PICK 3 PICK - ABS  DUP 2 <= IF  DROP 2DROP  OVER SHORE BASIC LINE EXIT  THEN
   >R  4 PICK 3 PICK + 2/  4 PICK 3 PICK + 2/ R> 5 / WOBBLE + SHORE MAX
   2DUP >R >R 2SWAP RIDGE  R> R> RIDGE R;
: RANGE ( left valley right colour -- )  \ Draw mountains, given three heights.
   INK  SWAP >R  WIDE SWAP SUN-X R@ 2SWAP RIDGE  0 SWAP SUN-X R> RIDGE ;
: MOUNTAINS ( -- )
   660 520 640 FAR RANGE  560 420 540 MIDDLE RANGE  470 364 440 NEAR RANGE ;

\ Each row of the lake is a row of what lies above it, pushed sideways by a ripple.
: REFLECT ( y -- )
   SHORE OVER - 12 / 2+ WOBBLE SWAP
   WIDE 0 DO
      OVER I + 0 MAX WIDE 2- MIN  SHORE DUP 4 PICK - 3 2 */ +  POINT@
      DUP SUNLIGHT < IF  1- 0 MAX  THEN INK  I OVER POINT
   2 +LOOP  2DROP ;
: GLINT ( -- )
   SHORE 20 - RND >R  SUN-X SHORE R@ - 4/ 8 + WOBBLE +  R>  30 RND 0 RECTANGLE ;
: LAKE ( -- )
   SHORE 0 DO  I REFLECT  2 +LOOP  10 INK  70 0 DO GLINT LOOP ;

: TRIANGLE ( x y half-width height -- )
   >R >R  BASIC OVER R@ - OVER MOVE  OVER R> + OVER MOVE  R> +  85 -ROT PLOT ;
: PINE ( x height -- )
   OVER 4 - 0 8 4 PICK 2/ RECTANGLE-FILL
   14 1 DO  OVER 3 WOBBLE +  OVER I 16 */  3 PICK 15 I - 70 */  4 PICK 5 / TRIANGLE  LOOP  2DROP ;
: BANK ( -- )
   BLACK INK  60 0 420 70 ELLIPSE-FILL  1260 0 220 44 ELLIPSE-FILL
   70 620 PINE  200 440 PINE  310 260 PINE  1220 340 PINE  1130 190 PINE ;

: MAIN ( -- )
   27 MODE CURSOR-OFF SET-PALETTE  -1987 RND DROP
   SKY STARS SUN MOUNTAINS LAKE BANK  GET DROP ;

' MAIN 5 CREATE-PROG
