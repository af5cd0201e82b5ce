\ Loops whose index is replaced by counters and pointers.

create grid  40 cells allot
create bytes  40 allot
variable bound  5 bound !
: at ( i -- addr )  cells grid + ;
: show ( -- )  0  40 0 do  31 * i at @ +  bytes i + c@ xor  loop u. ;

: plain ( n -- )  0 ?do  i 1+ i at !  loop ;
: neighbours ( n -- )  1 ?do  i 1- at @ i 1+ at @ +  i at +!  loop ;
: backwards ( n -- )  0 swap do  i at @  39 i - at +!  -1 +loop ;
: strided ( n step -- )  swap 0 do  7 bytes i + c!  dup +loop drop ;
: rows ( n -- )  dup 0 do  dup 0 do  j i +  over j * i + at +!  loop loop drop ;
: records ( n -- )  0 do  1 i 12 * grid + +!  2 i 12 * grid + 8 + +!  loop ;
: scan ( x -- i )  0 begin  dup 40 < while  2dup at @ <> while  1+  repeat then nip ;
: counted ( first limit -- n )  0 >r  begin  2dup < while  swap 1+ swap  r> 3 + >r  repeat 2drop r> ;
: turns ( limit first step -- n )  0 2swap do  1+ over +loop nip ;

: main ( -- )
   1 bound +!  bound @ >r
   r@ 6 * plain show  r@ 5 * neighbours show  r@ backwards show  r@ 6 * 5 strided show
   r@ rows show  r@ 2* records show cr
   r@ at @ scan .  -1 scan .  0 r@ counted .  r@ 0 counted .  $7ffffffd $7fffffff counted . cr
   r@ 0 2 turns .  0 r@ -2 turns .  0 0 $40000000 turns .  $80000000 $7ffffff0 r> turns . cr ;
