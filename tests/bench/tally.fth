\ tally: strings. Split a text into words, fold their case, and count them in a hash table.

40000 constant capacity
4096 constant #entries
3 cells constant /entry  \ the word's length and address, then its count
create text  capacity chars allot
create table  #entries /entry * allot
variable seed

: random8 ( -- u )  seed @ 1664525 * 1013904223 +  dup seed !  24 rshift ;
: range ( c-addr n -- end start )  over + swap ;
: letter ( -- char )  s" etaETo  " drop  random8 7 and + c@ ;
: compose ( c-addr n -- )  range ?do  letter i c!  loop ;

: lower ( char -- char' )  dup [char] A [char] Z 1+ within if  32 +  then ;
: advance ( c-addr n -- c-addr' n' )  1- swap char+ swap ;

: skip-blanks ( c-addr n -- c-addr' n' )
   begin  dup while  over c@ bl = while  advance  repeat then ;

: skip-word ( c-addr n -- c-addr' n' )
   begin  dup while  over c@ bl <> while  advance  repeat then ;

: next-word ( c-addr n -- rest n' word length )
   skip-blanks  2dup skip-word  2swap 2 pick - ;

: hash ( c-addr n -- u )  5381 rot rot range ?do  33 *  i c@ lower +  loop ;

: same? ( c-addr1 n1 c-addr2 n2 -- flag )
   rot over <> if  drop 2drop false exit  then
   0 ?do
      over i + c@ lower  over i + c@ lower <> if  2drop false unloop exit  then
   loop  2drop true ;

: entry ( u -- entry )  #entries 1- and  /entry * table + ;
: .count ( entry -- addr )  2 cells + ;
: suits? ( c-addr n entry -- flag )  dup .count @ if  2@ same?  else  drop 2drop true  then ;

: place ( c-addr n -- entry )
   2dup hash >r  begin  2dup r@ entry suits? 0=  while  r> 1+ >r  repeat  2drop r> entry ;

: note ( c-addr n -- )  2dup place  1 over .count +!  2! ;
: tally ( c-addr n -- )  begin  next-word dup  while  note  repeat  2drop 2drop ;

: read-digit ( -- n )  key [char] 0 - ;
: mix ( sum x -- sum' )  swap 31 * + ;
: checksum ( -- sum )  0  #entries 0 do  i entry .count @ mix  loop ;

: main ( -- )
   read-digit dup seed !  4000 *
   table #entries /entry * erase  text over compose
   8 0 do  text over tally  loop  drop  checksum u. cr ;
