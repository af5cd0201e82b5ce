\ lexer: a state machine, written with CASE, that finds names, numbers, strings and comments.

0 constant between  1 constant in-name  2 constant in-number
3 constant in-string  4 constant in-escape  5 constant in-comment

40000 constant capacity
create text  capacity chars allot
variable seed
variable names  variable strings  variable total  variable number

: random8 ( -- u )  seed @ 1664525 * 1013904223 +  dup seed !  24 rshift ;
: range ( c-addr n -- end start )  over + swap ;
: symbol ( -- char )  s" abcdefxyz0123456789     ''\#;;;+" drop  random8 31 and + c@ ;
: compose ( c-addr n -- )  range ?do  symbol i c!  loop ;

: digit? ( char -- flag )  [char] 0 [char] 9 1+ within ;
: letter? ( char -- flag )  [char] a [char] z 1+ within ;

: start ( char -- state )
   dup letter? if  drop  1 names +!  in-name exit  then
   dup digit? if  [char] 0 - number !  in-number exit  then
   case
      [char] ' of  in-string  endof
      [char] # of  in-comment  endof
      between swap
   endcase ;

: name-char ( char -- state )  dup letter? over digit? or if  drop in-name  else  start  then ;

: number-char ( char -- state )
   dup digit? if  [char] 0 -  number @ 10 * +  number !  in-number
   else  number @ total +!  start  then ;

: string-char ( char -- state )
   case
      [char] ' of  1 strings +!  between  endof
      [char] \ of  in-escape  endof
      in-string swap
   endcase ;

: comment-char ( char -- state )  [char] ; = if  between  else  in-comment  then ;

: transition ( state char -- state' )
   swap case
      between of  start  endof
      in-name of  name-char  endof
      in-number of  number-char  endof
      in-string of  string-char  endof
      in-escape of  drop in-string  endof
      swap comment-char swap
   endcase ;

: scan ( state c-addr n -- state' )  range ?do  i c@ transition  loop ;

: read-digit ( -- n )  key [char] 0 - ;
: mix ( sum x -- sum' )  swap 31 * + ;

: main ( -- )
   read-digit dup seed !  4000 *  text over compose
   0 names !  0 strings !  0 total !
   between  20 0 do  over text swap scan  loop  nip
   names @ mix  strings @ mix  total @ mix  u. cr ;
