\ GEOS's record files. One is a RISC OS file of screens, each of which is a record of 1,024 bytes.

PRIVATE
20 WINDOW-BUFFER: RECORD-NAME ( -- addr )  \ What VFN gives.
VARIABLE RECORDS-OPEN ( -- addr )  \ True between VOPEN and VCLOSE.
: USE-RECORDS ( real -- )  \ Keep screens in the file that has a name, whose spaces become hard ones.
   ZCOUNT TRUE CHOOSE-SCREENS
   SCREENS-NAME ZCOUNT BOUNDS ?DO  I C@ BL = IF  160 I C!  THEN  LOOP ;
S" Forth Source" RECORD-NAME ZPLACE  RECORD-NAME USE-RECORDS

\ GEOS's numbers for what can go wrong.
2 CONSTANT BAD-DISC ( -- n )  \ RISC OS gave an error.
7 CONSTANT NOT-OPEN ( -- n )  \ No file is open.
8 CONSTANT BAD-RECORD ( -- n )  \ There is no such record.
11 CONSTANT TOO-LONG ( -- n )  \ A record cannot hold so much.

: OPEN-RECORDS ( real -- )  \ Go over to a file, and make it if it is not there.
   USE-RECORDS  0 $47 FIND-SCREEN DROP  SCREEN-HANDLE @ 0= IF  $8F OPEN-SCREENS  THEN  CLOSE-SCREENS ;
: RECORD-STATUS ( n -- status )  \ 0 if a record can have this number.
   127 U< 0= BAD-RECORD AND ;
: READ-RECORD ( real n count -- 0 )  \ Read the start of a record.
   >R  WORD-BUFFER SWAP READ-SCREEN IF  WORD-BUFFER SWAP R> B/BUF MIN CMOVE 0  ELSE  DROP RDROP BAD-RECORD  THEN ;
: WRITE-RECORD ( real n count -- status )  \ Write a record, with zeros after what is given.
   DUP B/BUF U> IF  3DROP TOO-LONG EXIT  THEN
   WORD-BUFFER B/BUF ERASE  ROT WORD-BUFFER ROT CMOVE  WORD-BUFFER SWAP WRITE-SCREEN 0 ;
: TRANSFER-RECORD ( addr n count xt -- status )  \ Do either, and give GEOS's number plus 64 if it fails.
   FLUSH  2>R SWAP >REAL SWAP 2R>  2 PICK RECORD-STATUS ?DUP IF  >R 2DROP 2DROP R>  ELSE
      CATCH IF  3DROP BAD-DISC  THEN
   THEN  DUP IF 64 + THEN ;
: BUFFER-OF ( n -- buffer | 0 )  \ The buffer that holds a screen.
   LIMIT FIRST DO  DUP I HOLDS-SCREEN? IF  DROP I UNLOOP EXIT  THEN  /BUFFER +LOOP  DROP 0 ;

PUBLIC
: VFN ( -- addr )  \ The name of the source file, ending in a zero: at first, Forth Source.
   RECORD-NAME >CELL ;
: VOPEN ( addr -- status )  \ Open the record file whose name ends in a zero, making it if need be. 0 is success.
   >REAL ['] OPEN-RECORDS CATCH DUP IF  2DROP BAD-DISC  THEN  DUP 0= RECORDS-OPEN ! ;
: ?VOPEN ( -- )  \ Open the file that VFN names, unless one is open.
   RECORDS-OPEN @ 0= IF  VFN VOPEN ?DERROR  THEN ;
: VCLOSE ( -- status )  \ Write any screens that are updated, and close the record file. 0 is success.
   RECORDS-OPEN @ IF  ['] FLUSH CATCH 0<> BAD-DISC AND  ELSE  NOT-OPEN  THEN  RECORDS-OPEN OFF ;
: VGOTO ( n -- status )  \ 0 if a record file is open, and a record can have this number.
   RECORD-STATUS  RECORDS-OPEN @ 0= IF  DROP NOT-OPEN  THEN ;
: ^SN" ( "name<quote>" -- )  \ Choose the source file, by a name of up to 16 characters.
   PARSE-TEXT DUP 16 > -35 Z" The name is more than 16 characters" ?FAIL
   RECORD-NAME ZPLACE  RECORD-NAME USE-RECORDS  RECORDS-OPEN OFF ;
: BLOCK-READ ( addr record count -- status )  \ Read up to so many bytes of a record. 0 is success.
   ['] READ-RECORD TRANSFER-RECORD ;
: BLOCK-WRITE ( addr record count -- status )  \ Write so many bytes as a record. 0 is success.
   ['] WRITE-RECORD TRANSFER-RECORD ;

: LOC-BLK ( n -- flag )  \ If a buffer holds a screen, make it PREV and give false. Otherwise give true.
   BUFFER-OF DUP IF  DUP TOUCH-BUFFER DROP  THEN  0= NEGATE ;
: GET ( n -- )  \ Read a screen afresh, losing any changes that a buffer has.
   DUP BUFFER-OF ?DUP IF  DUP OFF >LAST-USE OFF  THEN  BLOCK DROP ;
: PUT ( n -- )  \ Write a screen now, whether or not it has been updated.
   BLOCK DROP UPDATE  PREV @ WRITE-BACK ;
: FIRST ( -- addr )  \ The address of the first screen buffer.
   FIRST >CELL ;
: LIMIT ( -- addr )  \ The address just after the last screen buffer.
   LIMIT >CELL ;
: USE ( -- addr )  \ Holds the address of the screen buffer to be used next.
   USE >CELL ;
: PREV ( -- addr )  \ Holds the address of the screen buffer that was used last.
   PREV >CELL ;
: +BUF ( addr1 -- addr2 flag )  \ Step round to the next screen buffer. The flag is 0 if that is PREV's.
   >REAL +BUF NEGATE  SWAP >CELL SWAP ;
