\ A jump table, and a state machine whose states are followed without it.

: weight ( n -- n )
   case  -1 of 5 endof  0 of 7 endof  1 of 11 endof  2 of 13 endof  4 of 17 endof  5 of 19 endof
      0 swap
   endcase ;

variable marks
: step ( state char -- state' )
   [char] a = swap case
      0 of  if 1 else 0 then  endof
      1 of  if 1 else 2 then  endof
      2 of  if 3 else 0 then  endof
      3 of  if 4 else 2 then  endof
      4 of  if 1 else 5 then  endof
      5 of  1 marks +!  if 3 else 0 then  endof
   endcase ;
: run ( c-addr u -- state )  0 rot rot  over + swap ?do  i c@ step  loop ;

: main ( -- )
   8 -3 do  i weight .  loop  $80000000 weight .
   s" abaabaababbaabaabba" run .  marks @ . cr ;
