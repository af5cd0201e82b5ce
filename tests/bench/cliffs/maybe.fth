\ Lookups that give ( x true | false ), one too long to inline and one recursive.
256 constant buckets
create keys buckets cells allot   create values buckets cells allot
: bucket ( key -- i )  dup 5 rshift xor  buckets 1- and ;
: next-bucket ( i -- i' )  1+ buckets 1- and ;
: enter ( x key -- )
   dup bucket  begin  dup cells keys + @  while  next-bucket  repeat
   cells tuck keys + !  values + ! ;
: lookup ( key -- x true | false )
   dup bucket  begin  dup cells keys + @  ?dup while
      2 pick = if  nip cells values + @ true exit  then  next-bucket
   repeat  2drop false ;

\ A node is a key, an item and two children.
create nodes 200 4 * cells allot   variable #nodes   variable root
: >item cell+ ;   : >left 2 cells + ;   : >right 3 cells + ;
: node ( x key -- node )
   #nodes @ 4 * cells nodes +  1 #nodes +!  tuck !  tuck >item !  0 over >left !  0 over >right ! ;
: insert ( x key -- )
   root  begin  dup @  while  @ 2dup @ < if  >left  else  >right  then  repeat  >r node r> ! ;
: holder ( x node -- key true | false )   \ Search by item, so in both children.
   dup 0= if  2drop false exit  then
   2dup >item @ = if  nip @ true exit  then
   2dup >left @ recurse if  nip nip true  else  >right @ recurse  then ;

: populate ( n -- )
   keys buckets cells erase  0 #nodes !  0 root !
   150 0 do  109 * 57 + 1023 and  i over 1+ enter  i over 1+ insert  loop drop ;
: either ( key -- x true | false )  dup lookup if  nip true  else  1+ lookup  then ;
: survey ( sum -- sum' )
   1000 1 do  i either if  +  else  1+  then  loop
   200 0 do  i root @ holder if  xor  then  i 3 * lookup if  +  then  5 +loop ;
: main ( -- )  key [char] 0 - dup populate  0 swap 4 * 0 do  survey  loop  u. cr ;
