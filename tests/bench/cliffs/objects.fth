\ Classes that inherit, whose methods differ in stack effect, with objects in the dictionary and on the heap.
\ A class is its objects' size, then its methods. An object starts with its class.
4 constant #methods
: selector ( n "name" -- n+1 )  create dup cells , 1+  does> ( ... obj -- ... )  @ over @ + @ execute ;
1 selector init ( n obj -- )  selector nudge ( dx dy obj -- )  selector extent ( obj -- w h )
  selector hit? ( x y obj -- flag )  drop
: subclass ( parent size "name" -- class )
   create here >r ,  cell+ here #methods cells dup allot move  r> ;
: overrides ( class xt "selector" -- class )  over ' >body @ + ! ;
: instance ( class "name" -- )  create dup , @ 1 cells - allot ;
: new ( class -- obj )  dup @ allocate throw  tuck ! ;

: .x 1 cells + ;   : .y 2 cells + ;   : .w 3 cells + ;   : .h 4 cells + ;
: place ( n obj -- )  2dup .x !  swap 2/ swap .y ! ;
create point  3 cells ,  #methods cells allot
point  ' place overrides init
   :noname ( dx dy obj -- )  tuck .y +! .x +! ; overrides nudge
   :noname ( obj -- w h )  drop 1 1 ; overrides extent
   :noname {: x y obj -- flag :}  obj extent  y obj .y @ - u>  swap x obj .x @ - u>  and ; overrides hit?  drop
point 4 cells subclass square
   :noname  2dup place  swap 3 + swap .w ! ; overrides init
   :noname  .w @ dup ; overrides extent  drop
square 5 cells subclass wall
   :noname  2dup place  2dup .w !  swap 7 and 20 + swap .h ! ; overrides init
   :noname  drop 2drop ; overrides nudge
   :noname  dup .w @ swap .h @ ; overrides extent  drop

point instance cursor   square instance player   wall instance border
48 constant population
create world  cursor , player , border ,  population 3 - cells allot
: thing ( i -- obj )  cells world + @ ;
: populate ( n -- )
   population 3 do  i 1 and if  square  else  i 2 and if  wall  else  point  then  then  new world i cells + !  loop
   population 0 do  dup i + i thing init  loop drop ;
: step ( sum t -- sum' )
   population 0 do
      dup 2 and 1-  over 1 and 2* 1-  i thing nudge
      dup 63 and 25 i thing hit? if  swap i thing extent + + swap  then
   loop drop ;
: main ( -- )  key [char] 0 - dup populate  0 swap 100 * 0 do  i step  loop  u. cr ;
