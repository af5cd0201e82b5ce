\ cipher: bytes, and state in variables. Encrypt a buffer with RC4, and encode it in base 64.

27000 constant capacity
create message  capacity allot
create encoded  capacity 2* allot
create box  256 allot
variable x
variable y
variable out

: box@ ( i -- byte )  255 and box + c@ ;
: box! ( byte i -- )  255 and box + c! ;
: exchange ( i j -- )  over box@ over box@  >r swap box!  r> swap box! ;

: schedule ( key -- )
   256 0 do  i i box!  loop
   0  256 0 do  over + i box@ +  i over exchange  loop  2drop  0 x !  0 y ! ;

: key-byte ( -- byte )
   1 x +!  x @ box@ y +!  x @ y @ exchange  x @ box@ y @ box@ + box@ ;

: range ( c-addr n -- end start )  over + swap ;
: encrypt ( c-addr n -- )  range ?do  i c@ key-byte xor  i c!  loop ;

: put ( char -- )  out @ c!  1 out +! ;
: digit ( u -- char )
   63 and  s" ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/" drop + c@ ;
: triple ( c-addr -- u )  dup c@ 16 lshift  over 1+ c@ 8 lshift or  swap 2 + c@ or ;
: put-four ( u -- )
   dup 18 rshift digit put  dup 12 rshift digit put  dup 6 rshift digit put  digit put ;
: encode ( c-addr n -- )  encoded out !  range ?do  i triple put-four  3 +loop ;

: read-digit ( -- n )  key [char] 0 - ;
: mix ( sum x -- sum' )  swap 31 * + ;
: checksum ( sum -- sum' )  out @ encoded ?do  i c@ mix  loop ;

: main ( -- )
   read-digit dup schedule  3000 *  message over erase
   0  8 0 do  message 2 pick  2dup encrypt encode  checksum  loop  nip u. cr ;
