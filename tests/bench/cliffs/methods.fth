\ Late binding: 12 methods in tables, found through each object's first cell.
: method ( offset "name" -- )  create ,  does> ( obj -- n )  @ over @ + @ execute ;
0 method area  1 cells method edge  2 cells method mass
: w ( obj -- n )  cell+ @ ;
: a0 w dup * ;      : e0 w 4 * ;      : m0 area 2* ;
: a1 w dup * 2/ ;   : e1 w 3 * ;      : m1 dup area swap edge + ;
: a2 w 5 * ;        : e2 w 5 + 2* ;   : m2 edge 1+ ;
: a3 w 1+ ;         : e3 w 2* ;       : m3 area 3 + ;
create kinds  ' a0 , ' e0 , ' m0 ,  ' a1 , ' e1 , ' m1 ,  ' a2 , ' e2 , ' m2 ,  ' a3 , ' e3 , ' m3 ,
create shapes 128 cells allot
: shape ( i -- obj )  2* cells shapes + ;
: build ( n -- )  64 0 do  i 3 and 3 * cells kinds + i shape !  dup i + i shape cell+ !  loop drop ;
: weigh ( sum -- sum' )  64 0 do  i shape dup mass swap edge + +  loop ;
: main ( -- )  key [char] 0 - dup build  0 swap 100 * 0 do weigh loop  u. cr ;
