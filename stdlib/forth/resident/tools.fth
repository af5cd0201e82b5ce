\ Looking at the dictionary, memory and the return stack.

PRIVATE
VARIABLE LISTED ( -- addr )  \ How many characters a listing has put on this line.
: NEW-ROW ( -- )  \ Start a line of a listing.
   CR LISTED OFF ;
: MAKE-WAY ( u -- )  \ Start a new line, unless this one has room for u characters and a space.
   1+ DUP LISTED @ + 77 > IF NEW-ROW THEN  LISTED +! ;
: LIST-TEXT ( c-addr u -- )  \ Add an item to a listing.
   DUP MAKE-WAY TYPE SPACE ;

: EACH-NAME ( i*x wid xt -- i*x flag )  \ Give a word each visible name of a wordlist, newest first, until it gives true.
   >R @ BEGIN  DUP WHILE
      DUP HIDDEN? 0= IF  R@ OVER >R EXECUTE IF  RDROP RDROP TRUE EXIT  THEN  R>  THEN  NAME>LINK @
   REPEAT  RDROP ;
: LIST-NAMES ( xt -- )  \ Do that for the first vocabulary that is searched, and those that it goes on to.
   NEW-ROW  #ORDER @ 0<> CONTEXT @ AND
   BEGIN  DUP WHILE  2DUP SWAP EACH-NAME 0= WHILE  >PARENT @  REPEAT THEN  2DROP CR ;
: LIST-NAME ( nt -- false )  \ Add a name to a listing.
   NAME>STRING LIST-TEXT FALSE ;

: .DIGITS ( u n -- )  \ Print a number as n hexadecimal digits, and a space.
   >R 16 UNSIGNED-TEXT  R> OVER ?DO  '0' EMIT  LOOP  TYPE SPACE ;
: .LEGIBLE ( char -- )  \ Print a character, or a point for one that is not ASCII.
   DUP BL 127 WITHIN 0= IF  DROP '.'  THEN  EMIT ;
: DUMP-ROW ( addr u -- )  \ Show up to 16 bytes.
   OVER 8 .DIGITS SPACE  2DUP BOUNDS DO  I C@ 2 .DIGITS  LOOP
   16 OVER - 3 * 1+ SPACES  BOUNDS DO  I C@ .LEGIBLE  LOOP  CR ;

SHARED
: WORDS ( -- )  \ List the words of the vocabulary that is searched first, and of those that it goes on to.
   ['] LIST-NAME LIST-NAMES ;
: DUMP ( addr u -- )  \ Show some memory, in hexadecimal and as text.
   CR  BEGIN  DUP 0> WHILE  2DUP 16 MIN DUMP-ROW  16 /STRING  REPEAT  2DROP ;
: .RS ( -- )  \ Print the depth of the return stack and its cells in hexadecimal, the top one last.
   R0 @ RP@ CELL+ -  2 ARSHIFT 0 MAX  '<' EMIT DUP 0 .R '>' EMIT SPACE
   0 ?DO  R0 @ I 1+ CELLS - @ H.  LOOP ;
