\ Short strings: numbers made by pictured output, padded with FILL, joined with MOVE and ranked with COMPARE.
create line 40 allot   variable #line
create best 40 allot   variable #best
variable sum
: append ( c-addr u -- )  tuck line #line @ + swap move  #line +! ;
: pad-to ( n -- )  #line @ - 0 max  line #line @ + over [char] . fill  #line +! ;
: money ( n -- c-addr u )  dup abs 0 <# # # [char] . hold #s rot sign #> ;
: serial ( u -- c-addr u )  0 <# #s #> ;
: label ( n -- c-addr u )
   0 #line !  s" item " append  dup 37 * 1023 and serial append  12 pad-to  19 * 30000 - money append  line #line @ ;
: consider ( c-addr u -- )
   2dup + 1- c@ over + sum +!
   2dup best #best @ compare 0> if  dup #best !  best swap move  1000 sum +!  else  2drop  then ;
: main ( -- )  0 sum !  0 #best !  key [char] 0 - 1000 * 0 do  i label consider  loop  sum @ u. cr ;
