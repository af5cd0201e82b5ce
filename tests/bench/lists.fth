\ lists: linked lists. Build one, merge-sort it and reverse it, several times over.

9000 constant capacity
2 cells constant /node  \ the next node, then a key
create pool  capacity /node * allot
variable unused-node
variable seed

: random16 ( -- u )  seed @ 1664525 * 1013904223 +  dup seed !  16 rshift ;
: key@ ( node -- n )  cell+ @ ;

: cons ( list key -- list' )
   unused-node @  /node unused-node +!  tuck cell+ !  tuck ! ;

: build ( n -- list )  pool unused-node !  0 swap 0 ?do  random16 cons  loop ;

: cut ( list -- second-half )
   dup @  begin  dup while  @ dup while  @  swap @ swap  repeat then
   drop  dup @  0 rot ! ;

variable head
: merge ( list1 list2 -- list )
   head >r
   begin  over while  dup while
      over key@ over key@ < if  swap  then
      dup r> !  dup >r  @
   repeat then
   or r> !  head @ ;

: sort ( list -- list' )
   dup 0= if  exit  then  dup @ 0= if  exit  then
   dup cut  swap recurse  swap recurse  merge ;

: reverse ( list -- list' )
   0 swap  begin  dup  while  dup @ >r  tuck !  r>  repeat  drop ;

: read-digit ( -- n )  key [char] 0 - ;
: mix ( sum x -- sum' )  swap 31 * + ;
: checksum ( sum list -- sum' )  begin  dup  while  tuck key@ mix  swap @  repeat  drop ;

: main ( -- )
   read-digit dup seed !  1000 *
   0  6 0 do  over build sort reverse checksum  loop  nip u. cr ;
