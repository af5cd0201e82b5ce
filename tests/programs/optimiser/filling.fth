\ The quick routines that fill and copy, and the short ones of -Os, at every alignment and overlap.

create bytes  64 allot
variable sum

: reset ( -- )  64 0 do  i  bytes i + c!  loop ;
: absorb ( -- )  64 0 do  sum @ 31 *  bytes i + c@ +  $ffffff and sum !  loop ;
: report ( -- )  sum @ .  0 sum ! ;

: fills ( n -- )  5 0 do  reset  bytes i +  over 300 fill  absorb  loop  drop ;
: ups ( n -- )  21 0 do  reset  bytes 4 +  bytes i +  2 pick cmove  absorb  loop  drop ;
: downs ( n -- )  21 0 do  reset  bytes 4 +  bytes i +  2 pick cmove>  absorb  loop  drop ;

: untouched ( n -- )
   reset  bytes over 7 fill  bytes bytes 1+ 2 pick cmove  bytes 1+ bytes rot cmove>  absorb report ;

: main ( -- )
   41 0 do  i fills  loop report
   41 0 do  i ups  loop report
   41 0 do  i downs  loop report cr
   0 untouched  -1 untouched  $80000000 untouched cr ;
