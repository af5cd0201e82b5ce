\ Files, with the meanings that Forth-2012 gives these words. A fileid is RISC OS's handle.
\ An ior is 0, or a code that THROW reports with RISC OS's own message.

PRIVATE
$08 X-BIT OR 6 1 SWI: FILE-WHOLE ( reason name r2 r3 r4 r5 -- kind error )
$29 X-BIT OR 3 0 SWI: FILE-CONTROL ( reason r1 r2 -- error )

: >IOR ( error-block|0 -- ior )  \ -38 if a file was not found, and -37 for any other error.
   DUP IF
      DUP CELL+ ZCOUNT MESSAGE!  C@ $D6 = IF -38 ELSE -37 THEN  MESSAGE-BUFFER EXPLAINED
   THEN ;

\ Names. lib/a.txt on the host is lib.a/txt on RISC OS.

512 BUFFER: PATH-BUFFERS ( -- addr )  \ Two names, each ending in a zero byte.
: ROOTED? ( c-addr u -- flag )  \ True if a name can only be meant as RISC OS spells it.
   2DUP ':' SCAN NIP >R  DROP C@ >R  S" $@^<&%" R> SCAN NIP  R> OR 0<> ;
: PATH-C, ( to char -- to' )  \ Add a character to a name.
   OVER C! 1+ ;
: SWAPPED ( char -- char' )  \ What a character of a host name is on RISC OS.
   DUP '.' = OVER '/' = OR IF  1 XOR  THEN  DUP BL = IF  DROP 160  THEN ;
: SWAP-STEP ( to c-addr u -- to' )  \ Add one step of a host path, and a dot.
   2DUP S" ." SAME? IF  2DROP EXIT  THEN
   2DUP S" .." SAME? IF  2DROP S" ^"  THEN
   DUP 0= IF  2DROP EXIT  THEN
   BOUNDS DO  I C@ SWAPPED PATH-C,  LOOP  '.' PATH-C, ;
: SWAP-PATH ( c-addr u to -- )  \ Store a host path as RISC OS spells it.
   DUP >R  2 PICK C@ '/' = IF  S" $" SWAP-STEP  THEN  -ROT
   BEGIN  DUP 0> WHILE  OVER SWAP '/' SCAN 2>R  2R@ DROP OVER - SWAP-STEP  2R> 1 /STRING  REPEAT  2DROP
   DUP R> = IF  S" @" SWAP-STEP  THEN  0 SWAP 1- C! ;
: PATH-KIND ( name -- kind )  \ 1 for a file, 2 for a directory, and 0 if there is nothing of that name.
   17 SWAP 0 0 0 0 FILE-WHOLE 0= AND ;
: SPELL-PATH ( c-addr u to -- name )  \ Store a name for RISC OS. It is a host path, unless it can only be RISC OS's.
   >R  2DUP ROOTED? 0= IF
      2DUP R@ ZPLACE  R@ PATH-KIND 1 = >R  2DUP 2R@ DROP SWAP-PATH
      R> 0= R@ PATH-KIND OR IF  2DROP R> EXIT  THEN
   THEN  R@ ZPLACE R> ;
: BAD-PATH? ( c-addr u -- ior )  \ Refuse a name that is empty or too long, or that RISC OS would cut short.
   DUP 1 254 WITHIN 0= -ROT  254 UMIN BOUNDS ?DO  I C@ BL < OR  LOOP
   DUP IF  DROP -37 Z" Bad file name" EXPLAINED  THEN ;
: HOST-NAME ( c-addr u -- name 0 | ior ior )  \ A file's name, ready for RISC OS.
   2DUP BAD-PATH? ?DUP IF  NIP NIP DUP  ELSE  PATH-BUFFERS SPELL-PATH 0  THEN ;

\ Opening and closing.

: NOT-OPEN? ( fileid -- ior )  \ Refuse what cannot be a handle. To RISC OS, 0 would mean every file.
   1 256 WITHIN 0= DUP IF  DROP -37 Z" That is not an open file" EXPLAINED  THEN ;
: CLOSE-FILE ( fileid -- ior )  \ Close a file.
   DUP NOT-OPEN? ?DUP IF  NIP  ELSE  SHUT >IOR  THEN ;
: INCLUDE-FILE ( i*x fileid -- j*x )  \ Interpret the rest of an open file, and close it.
   DUP NOT-OPEN? THROW  0 OVER OPEN-FILES + C!  INCLUDE-SOURCE ;

$4F CONSTANT R/O ( -- fam )  \ Open a file for reading.
$CF CONSTANT W/O ( -- fam )  \ Open a file for writing. RISC OS lets it be read too.
: BIN ( fam -- fam' )  \ Make a new file's type Data, rather than Text.
   $100 OR ;
: OPEN-NAMED ( name fam -- fileid ior )  \ Open a file that RISC OS can name.
   $80 AND $4F OR SWAP XOS_Find ?DUP IF  NIP 0 SWAP >IOR  ELSE  KEEP-OPEN 0  THEN ;
: OPEN-FILE ( c-addr u fam -- fileid ior )  \ Open a file that exists.
   -ROT HOST-NAME ?DUP IF  NIP NIP 0 SWAP  ELSE  SWAP OPEN-NAMED  THEN ;
: MAKE-EMPTY ( name fam -- ior )  \ Make an empty file, of type Data or Text.
   11 -ROT  $100 AND IF $FFD ELSE $FFF THEN  0 0 0 FILE-WHOLE NIP >IOR ;
: CREATE-FILE ( c-addr u fam -- fileid ior )  \ Make an empty file, in place of any of that name, and open it.
   -ROT HOST-NAME >R SWAP R>  DUP 0= IF  DROP 2DUP MAKE-EMPTY  THEN
   ?DUP IF  NIP NIP 0 SWAP  ELSE  OPEN-NAMED  THEN ;

: WHOLE-FILE ( c-addr u reason -- kind ior )  \ Act on a file by name. It is an error if there is none.
   -ROT HOST-NAME ?DUP IF  NIP NIP 0 SWAP EXIT  THEN
   0 0 0 0 FILE-WHOLE >IOR  2DUP OR 0= IF  DROP -38 Z" File not found" EXPLAINED  THEN ;
: DELETE-FILE ( c-addr u -- ior )  \ Delete a file.
   6 WHOLE-FILE NIP ;
: FILE-STATUS ( c-addr u -- kind ior )  \ Find out whether a file exists. The kind is 1, or 2 for a directory.
   17 WHOLE-FILE ;
: RENAME-FILE ( c-addr1 u1 c-addr2 u2 -- ior )  \ Give the first file the second name.
   HOST-NAME ?DUP IF  NIP NIP NIP EXIT  THEN  ZCOUNT PATH-BUFFERS 256 + ZPLACE
   HOST-NAME ?DUP IF  NIP EXIT  THEN  25 SWAP PATH-BUFFERS 256 + FILE-CONTROL >IOR ;

\ Positions.

: ASK-FILE ( x fileid reason -- x' ior )  \ Read or set something about an open file.
   OVER NOT-OPEN? ?DUP IF  NIP NIP  ELSE  SWAP ROT XOS_Args >IOR 2SWAP 2DROP  THEN ;
: SET-FILE ( ud fileid reason -- ior )  \ Set a position or a size.
   ROT IF  3DROP -37 Z" That is beyond the largest file" EXPLAINED  ELSE  ASK-FILE NIP  THEN ;
: FILE-POSITION ( fileid -- ud ior )  \ Where the next byte will be read or written.
   0 SWAP 0 ASK-FILE 0 SWAP ;
: FILE-SIZE ( fileid -- ud ior )  \ The length of a file.
   0 SWAP 2 ASK-FILE 0 SWAP ;
: REPOSITION-FILE ( ud fileid -- ior )  \ Choose where the next byte will be read or written.
   1 SET-FILE ;
: RESIZE-FILE ( ud fileid -- ior )  \ Cut a file short, or pad it with zeros.
   3 SET-FILE ;
: FILE-EOF? ( fileid -- flag )  \ True if there is nothing more to read.
   0 SWAP 5 ASK-FILE OR 0<> ;

\ Reading and writing.

-2 CONSTANT STDIN ( -- fileid )  \ The keyboard, for READ-LINE.
-3 CONSTANT STDOUT ( -- fileid )  \ The screen, for writing.
: MOVE-BYTES ( c-addr u fileid reason -- left ior )  \ Move bytes to or from a file, and say how many were not.
   SWAP 2SWAP XOS_GBPB >IOR  2>R 3DROP 2R> ;
: READ-FILE ( c-addr u1 fileid -- u2 ior )  \ Read up to u1 bytes. There are fewer only at the end of the file.
   OVER >R  4 MOVE-BYTES  R> ROT -  OVER 0= AND SWAP ;
: TYPE-LINES ( c-addr u -- )  \ Print text in which a line feed starts a new line.
   BOUNDS ?DO  I C@ DUP 10 = IF  DROP CR  ELSE  EMIT  THEN  LOOP ;
: WRITE-FILE ( c-addr u fileid -- ior )  \ Write some bytes.
   DUP STDOUT = IF  DROP TYPE-LINES 0  ELSE  2 MOVE-BYTES NIP  THEN ;
: FLUSH-FILE ( fileid -- ior )  \ Make sure that what has been written is on the disc.
   DUP STDOUT = IF  DROP 0  ELSE  0 SWAP 255 ASK-FILE NIP  THEN ;
VARIABLE ONE-BYTE ( -- addr )  \ A byte on its way to or from a file.
: EMIT-FILE ( char fileid -- ior )  \ Write one byte.
   SWAP ONE-BYTE C!  ONE-BYTE 1 ROT WRITE-FILE ;
: WRITE-LINE ( c-addr u fileid -- ior )  \ Write some text, and a line feed.
   DUP >R WRITE-FILE  DUP 0= IF  DROP 10 R@ EMIT-FILE  THEN  RDROP ;

: PUT-BACK ( u fileid -- ior )  \ Step back over some bytes that have been read.
   DUP >R FILE-POSITION ?DUP IF  NIP NIP NIP  ELSE  DROP SWAP - 0 R@ REPOSITION-FILE  THEN  RDROP ;
: TO-LINE-END ( c-addr u -- u' )  \ How many characters come before the first LF or CR.
   TUCK 0 ?DO  COUNT RETURN? IF  2DROP I UNLOOP EXIT  THEN  LOOP  DROP ;
: PASS-PARTNER ( char fileid -- ior )  \ Step over an LF that follows a CR, or the other way round.
   >R  ONE-BYTE 1 R@ READ-FILE  ROT ONE-BYTE C@ + 23 <>  ROT AND  \ 23 is LF + CR
   IF  DROP 1 R@ PUT-BACK  THEN  RDROP ;
: READ-PIECE ( c-addr u1 fileid -- u2 ended? ior )  \ Read up to u1 more characters of a line.
   >R  2DUP R@ READ-FILE ?DUP IF  NIP NIP NIP 0 TRUE ROT RDROP EXIT  THEN
   >R OVER R@ TO-LINE-END  DUP R@ = IF  ROT DROP TUCK <> 0 RDROP RDROP EXIT  THEN
   NIP TUCK + C@  OVER R> SWAP - 1- R@ PUT-BACK
   ?DUP IF  NIP  ELSE  R@ PASS-PARTNER  THEN  RDROP TRUE SWAP ;
: READ-LINE ( c-addr u1 fileid -- u2 flag ior )  \ Read a line that ends with LF, CR or both. The flag is false at the end of the file.
   DUP STDIN = IF  DROP ACCEPT CR TRUE 0 EXIT  THEN
   >R  0 R@ 5 ASK-FILE 2DUP OR IF  >R 3DROP 0 FALSE R> RDROP EXIT  THEN  2DROP
   TUCK BEGIN
      2DUP 128 UMIN R@ READ-PIECE >R >R  /STRING  DUP 0= R> OR R> TUCK OR 0=
   WHILE  DROP  REPEAT  RDROP
   >R NIP -  R@ 0= R> ;
