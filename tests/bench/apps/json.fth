\ json: makes up documents, parses them into trees on the heap, queries them and prints them again.

true constant indenting
: enum ( n "name" -- n+1 )  dup constant 1+ ;
0 enum null-kind  enum false-kind  enum true-kind  enum number-kind
  enum string-kind  enum array-kind  enum object-kind  drop
1 enum unexpected  enum unfinished  enum bad-escape  enum too-long  drop

0 value seed   0 value checksum
: choose ( n -- u )  seed 1664525 * 1013904223 + $ffffffff and dup to seed  16 rshift * 16 rshift ;
: mix ( x -- )  checksum 33 * + $ffffffff and to checksum ;
: range ( addr u -- end addr )  over + swap ;

\ Text buffers
begin-structure /text  field: t.used  field: t.room  0 +field t.chars  end-structure
: text: ( u "name" -- )  create 0 , dup , allot align ;
16000 text: document   40000 text: listing   100 text: scratch
document value sink
: contents ( text -- c-addr u )  dup t.chars swap t.used @ ;
: start ( text -- )  0 over t.used !  to sink ;
: reserve ( u -- c-addr )
   sink t.used @ tuck +  dup sink t.room @ > if  too-long throw  then  sink t.used !  sink t.chars + ;
: put ( c-addr u -- )  dup reserve swap move ;
: put-char ( char -- )  1 reserve c! ;
: put-number ( n -- )  dup abs 0 <# #s rot sign #> put ;

\ Every block is chained, so that a parse that fails leaks nothing.
0 value blocks
: new ( u -- addr )  cell+ allocate throw  blocks over !  dup to blocks  cell+ ;
: free-all ( -- )  begin  blocks while  blocks dup @ to blocks  free throw  repeat ;
: save ( c-addr u -- c-addr' u )  dup new swap 2dup 2>r move 2r> ;

begin-structure /node
   field: n.kind  field: n.next  2 cells +field n.key  2 cells +field n.text  field: n.value
end-structure
: node ( kind -- node )  /node new  dup /node erase  tuck n.kind ! ;
: parent? ( node -- flag )  n.kind @ array-kind < 0= ;

\ The parser
0 value cursor   0 value limit
: peek ( -- char )  cursor limit = if  unfinished throw  then  cursor c@ ;
: advance ( -- )  cursor char+ to cursor ;
: take ( -- char )  peek advance ;
: blanks ( -- )  begin  peek bl > 0= while  advance  repeat ;
: take? ( char -- flag )  blanks peek = dup if  advance  then ;
: demand ( char -- )  take? 0= if  unexpected throw  then ;
: digit ( char -- n true | false )  [char] 0 -  dup 10 u< if  true  else  drop false  then ;
: keyword ( c-addr u kind -- node )
   >r  cursor limit cursor - 2 pick min  2over compare if  unexpected throw  then
   nip cursor + to cursor  r> node ;
: natural ( -- n )
   take digit 0= if  unexpected throw  then
   begin  peek digit while  swap 10 * +  advance  repeat ;
: parse-number ( -- node )
   [char] - take? if  natural negate  else  natural  then  number-kind node tuck n.value ! ;
: unescape ( char -- char' )
   case
      [char] n of  10  endof
      [char] t of  9  endof
      [char] " of  [char] "  endof
      [char] \ of  [char] \  endof
      bad-escape throw
   endcase ;
: quoted ( -- c-addr u )
   [char] " demand  scratch start
   begin  take dup [char] " <> while  dup [char] \ = if  drop take unescape  then  put-char  repeat
   drop scratch contents save ;
: parse-string ( -- node )  quoted string-kind node dup >r n.text 2! r> ;
defer parse-value ( -- node )
: parse-member ( -- node )  quoted  [char] : demand  parse-value dup >r n.key 2! r> ;
: parse-items {: kind closer xt | parent link -- node :}
   advance  kind node to parent  parent n.value to link
   closer take? if  parent exit  then
   begin  xt execute  dup link !  n.next to link  [char] , take? 0= until
   closer demand  parent ;
:noname  blanks  peek case
      [char] { of  object-kind [char] } ['] parse-member parse-items  endof
      [char] [ of  array-kind [char] ] ['] parse-value parse-items  endof
      [char] " of  parse-string  endof
      [char] t of  s" true" true-kind keyword  endof
      [char] f of  s" false" false-kind keyword  endof
      [char] n of  s" null" null-kind keyword  endof
      parse-number swap
   endcase ; is parse-value
: parse-json ( c-addr u -- node )  range to cursor to limit  parse-value ;

\ The printer
0 value level
indenting [if]
   : fresh-line ( -- )  10 put-char  level 2* dup reserve swap blank ;
[else]
   : fresh-line ( -- ) ;
[then]
: escaped ( char -- )  [char] \ put-char put-char ;
: put-letter ( char -- )
   case
      10 of  [char] n escaped  endof
      9 of  [char] t escaped  endof
      [char] " of  [char] " escaped  endof
      [char] \ of  [char] \ escaped  endof
      dup put-char
   endcase ;
: put-string ( c-addr u -- )  [char] " put-char  range ?do  i c@ put-letter  loop  [char] " put-char ;
defer show ( node -- )
: show-member ( node -- )  dup n.key 2@ put-string  s" : " put  show ;
: show-items {: item opener closer xt -- :}
   opener put-char  level 1+ to level
   begin  item while
      fresh-line  item xt execute  item n.next @ to item  item if  [char] , put-char  then
   repeat
   level 1- to level  fresh-line  closer put-char ;
: show-null ( node -- )  drop s" null" put ;
: show-false ( node -- )  drop s" false" put ;
: show-true ( node -- )  drop s" true" put ;
: show-number ( node -- )  n.value @ put-number ;
: show-string ( node -- )  n.text 2@ put-string ;
: show-array ( node -- )  n.value @ [char] [ [char] ] ['] show show-items ;
: show-object ( node -- )  n.value @ [char] { [char] } ['] show-member show-items ;
create printers
   ' show-null , ' show-false , ' show-true , ' show-number , ' show-string , ' show-array , ' show-object ,
:noname  dup n.kind @ cells printers + @ execute ; is show

\ Queries
: member {: item name u -- node true | false :}
   item n.kind @ object-kind <> if  false exit  then
   item n.value @ begin  dup while
      dup n.key 2@ name u compare 0= if  true exit  then  n.next @
   repeat ;
: walk {: item xt -- :} ( acc -- acc' )
   item xt execute
   item parent? if  item n.value @ begin  ?dup while  dup >r xt recurse r> n.next @  repeat  then ;
: +price ( n node -- n' )
   s" price" member if  dup n.kind @ number-kind = if  n.value @ +  else  drop  then  then ;
: +mention ( n node -- n' )
   dup n.kind @ string-kind = if  n.text 2@ s" an" search nip nip -  else  drop  then ;

\ Making up a document
: word, ( "name" -- )  parse-name  here 12 allot  2dup c!  char+ swap move ;
: words: ( "name" -- )  create  does> ( i -- c-addr u )  swap 12 * + count ;
words: vocable
   word, price  word, name  word, banana  word, tags  word, line\nfeed  word, stock  word, \"orange\"  word, id
: invent-string ( n -- )  [char] " put-char  0 do  i if  bl put-char  then  8 choose vocable put  loop  [char] " put-char ;
: invent {: depth -- :}
   depth 3 > if  6  else  depth if  10 choose  else  5 choose  then  then
   dup 6 < if
      case
         0 of  s" null" put  endof
         1 of  s" true" put  endof
         2 of  3 choose 1+ invent-string  endof
         5 of  s" false" put  endof
         20000 choose 5000 - put-number
      endcase exit
   then
   8 < if
      [char] [ put-char
      depth 3 > if  12  else  5 choose  then  0 ?do  i if  s" , " put  then  depth 1- recurse  loop  [char] ] put-char
   else
      [char] { put-char
      5 choose 2 + 0 do  i if  [char] , put-char  then  1 invent-string  [char] : put-char  depth 1- recurse  loop
      [char] } put-char
   then ;
: damage ( -- )  [char] \  document contents choose + c! ;

0 value failures
: study ( node -- )
   0 over ['] +price walk mix  0 over ['] +mention walk mix
   listing start  0 to level  show  listing contents range ?do  i c@ mix  loop ;
: trial ( n -- )
   document start  4 invent  3 and 3 = if  damage  then
   document contents ['] parse-json catch ?dup if  mix 2drop  failures 1+ to failures  else  study  then
   free-all ;
: main ( -- )  key [char] 0 - dup to seed  16 * 0 do  i trial  loop  checksum u. cr  failures u. cr ;
