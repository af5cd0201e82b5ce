\ render: spins a ring of flat-shaded triangles in fixed point, and paints them far to near into a byte buffer.

\ Quotients round towards zero, whichever way the system's do.
-1 2 / [if]
   : div ( n1 n2 -- n3 )  >r s>d r> sm/rem nip ;
   : scale ( n1 n2 n3 -- n4 )  >r m* r> sm/rem nip ;
[else]
   : div ( n1 n2 -- n3 )  / ;
   : scale ( n1 n2 n3 -- n4 )  */ ;
[then]

4096 constant one
: *. ( n fraction -- n' )  one scale ;
: array ( n size "name" -- )  create dup , * allot  does> ( i -- addr )  tuck @ * + cell+ ;
: clamp ( n lo hi -- n' )  rot min max ;

\ Angles are 256ths of a turn. Each half wave is a ratio of two quadratics.
256 1 cells array sines
: arch ( 0..127 -- fraction )  128 over - *  dup 4 * one  rot 20480 swap - scale ;
: tabulate ( -- )  128 0 do  i arch  dup i sines !  negate i 128 + sines !  loop ;
: sin ( angle -- fraction )  255 and sines @ ;
: cos ( angle -- fraction )  64 + sin ;

\ Vectors and matrices
begin-structure /vector  field: .x  field: .y  field: .z  end-structure
: v@ ( v -- x y z )  dup .x @  over .y @  rot .z @ ;
: v! ( x y z v -- )  tuck .z !  tuck .y !  .x ! ;
: dot {: a b -- n :}  a .x @ b .x @ *  a .y @ b .y @ * +  a .z @ b .z @ * +  one div ;
3 /vector array row
: aim {: yaw pitch -- :}
   yaw cos  0  yaw sin  0 row v!
   yaw sin pitch sin *.  pitch cos  yaw cos pitch sin *. negate  1 row v!
   yaw sin pitch cos *. negate  pitch sin  yaw cos pitch cos *.  2 row v! ;
: rotated ( v -- x y z )  >r  r@ 0 row dot  r@ 1 row dot  r> 2 row dot ;

\ The model
16 constant #around   8 constant #across
#around #across * constant #vertices
begin-structure /vertex  /vector +field v.model  field: v.column  field: v.line  field: v.depth  end-structure
begin-structure /face
   field: f.a  field: f.b  field: f.c  /vector +field f.normal  field: f.shader  field: f.depth  field: f.next
end-structure
#vertices /vertex array vertex
#vertices 2* /face array face
0 value #faces
: corner ( around across -- vertex )  #across mod  swap #around mod #across * +  vertex ;
: surface {: u v major minor | reach -- x y z :}
   minor v cos *. major + to reach   reach u cos *.  reach u sin *.  minor v sin *. ;
: add-face ( a b c u v xt -- )
   #faces face >r  r@ f.shader !  0 one surface r@ f.normal v!  r@ f.c !  r@ f.b !  r> f.a !
   #faces 1+ to #faces ;

\ The canvas
160 constant width   128 constant height
width height * buffer: canvas
0 value ink
2variable painted
: pixel ( x y -- c-addr )  width * + canvas + ;
: solid ( x y n -- )  >r pixel r> ink fill ;
: chequered {: x y n -- :}  x n + x do  i y xor 1 and ink +  i y pixel c!  loop ;
: glassy ( x y n -- )  >r pixel r> over + swap do  i c@ ink + 2/ i c!  loop ;
create shaders  ' solid , ' chequered , ' solid , ' glassy ,
defer shade ( x y n -- )
: span {: x1 x2 y -- :}
   x1 x2 min 0 width clamp  x1 x2 max 0 width clamp  over -
   dup 0= if  2drop exit  then
   dup painted 2@ rot m+ painted 2!  y swap shade ;

: patch {: m n | u v xt -- :}
   m 16 * 8 + to u  n 32 * 16 + to v  m 3 and cells shaders + @ to xt
   m n corner  m 1+ n corner  m 1+ n 1+ corner  u v xt add-face
   m n corner  m 1+ n 1+ corner  m n 1+ corner  u v xt add-face ;
: build ( -- )
   0 to #faces
   #around 0 do  #across 0 do
      j 16 * i 32 * 600 260 surface  j i corner v.model v!  j i patch
   loop loop ;

\ Projection
1 constant too-near
0 value distance
: project {: p | z -- :}
   p v.model rotated distance + to z
   z 200 < if  too-near throw  then
   140 z scale height 2/ + p v.line !  140 z scale width 2/ + p v.column !  z p v.depth ! ;
: each-vertex ( xt -- )  #vertices 0 do  i vertex over execute  loop drop ;
: each-face ( xt -- )  #faces 0 ?do  i face over execute  loop drop ;
: corners ( face -- a b c )  dup f.a @  over f.b @  rot f.c @ ;
: offset ( from to -- dx dy )  over v.column @ over v.column @ swap -  rot v.line @ rot v.line @ swap - ;
: winding {: a b c -- n :}  a b offset  a c offset  >r * swap r> * swap - ;
: facing ( face -- depth true | false )
   dup corners winding 0< 0= if  drop false exit  then
   corners v.depth @ swap v.depth @ + swap v.depth @ +  true ;

\ Faces are sorted into buckets by depth.
128 constant #buckets
#buckets 1 cells array bucket
: empty-buckets ( -- )  0 bucket #buckets cells erase ;
: file-face {: f -- :}
   f facing if
      dup f f.depth !  7 rshift #buckets 1- min bucket  dup @ f f.next !  f swap !
   then ;

\ Scan conversion, with edges in 256ths of a pixel and offset so as to stay positive
begin-structure /edge  field: e.x  field: e.step  end-structure
/edge buffer: long-edge   /edge buffer: short-edge
1024 constant margin
: set-edge {: from to' edge -- :}
   from v.column @ margin + 8 lshift edge e.x !
   from to' offset  dup if  swap 256 * swap div  else  nip  then  edge e.step ! ;
: next-x ( edge -- x )  dup e.x @  over e.step @ rot e.x +!  8 rshift margin - ;
: trapezium ( from to -- )
   2dup short-edge set-edge  v.line @ swap v.line @ ?do
      long-edge next-x  short-edge next-x  i height u< if  i span  else  2drop  then
   loop ;
: ordered ( a b -- upper lower )  over v.line @ over v.line @ > if  swap  then ;
: top-down ( a b c -- top middle bottom )  >r ordered r> ordered >r ordered r> ;
: triangle ( a b c -- )  top-down  2 pick over long-edge set-edge  >r tuck trapezium r> trapezium ;

create lamp  -1600 , -2200 , -3000 ,
/vector buffer: turned
: brightness ( face -- n )  f.normal rotated turned v!  turned lamp dot  0 max 200 *. 40 + ;
: paint ( face -- )  dup brightness to ink  dup f.shader @ is shade  corners triangle ;
: paint-all ( -- )
   0 #buckets 1- do
      i bucket @ begin  ?dup while  dup paint  f.next @  repeat
   -1 +loop ;
: frame ( -- )
   ['] project each-vertex  canvas width height * erase
   empty-buckets  ['] file-face each-face  paint-all ;

0 value checksum   0 value skipped
: mix ( x -- )  checksum 33 * + $ffffffff and to checksum ;
: sample ( n -- )  width height * swap 7 and do  canvas i + c@ mix  13 +loop ;
: pose ( n -- )  dup 7 * over 11 * 20 + aim  9 * sin 900 *. 1600 + to distance ;
: main ( -- )
   key [char] 0 -  tabulate build  0 0 painted 2!
   dup 7 * swap do
      i pose  ['] frame catch if  skipped 1+ to skipped  else  i sample  then
   loop
   checksum u. cr  painted 2@ d. cr  skipped u. cr ;
