\ Files. Each word leaves a result and 0, or else an error code and 1.

PRIVATE
VARIABLE INPUT-FILE ( -- addr )  \ The file that was last opened for reading, or 0.
VARIABLE OUTPUT-FILE ( -- addr )  \ The file that was last opened for writing, or 0.
: RESULT ( x ior -- x 0 | code 1 )  \ The code is 2 if there is no such file, and otherwise 5.
   DUP IF  NIP -38 = IF 2 ELSE 5 THEN  1  THEN ;
: OPENED ( handle ior mode -- handle 0 | code 1 )  \ Note the file for <FKEY>, <FEMIT> or both, if it has been opened.
   >R  DUP 0= IF
      R@ 1 <> IF  OVER INPUT-FILE !  THEN  R@ IF  OVER OUTPUT-FILE !  THEN
   THEN  RDROP RESULT ;
: ?CLOSED ( handle addr -- )  \ Clear one of those variables, if it holds the handle.
   TUCK @ = IF  OFF  ELSE  DROP  THEN ;

PUBLIC
: OPENF ( mode name -- handle 0 | code 1 )  \ Open a file whose name ends in a zero byte: mode 0 to read, 1 to write, or 2 for both.
   OVER 2 U> IF  2DROP 5 1 EXIT  THEN
   ZCOUNT 2 PICK IF W/O ELSE R/O THEN OPEN-FILE  ROT OPENED ;
: CREATEF ( attributes name -- handle 0 | code 1 )  \ Make an empty text file, and open it for writing. The attributes are ignored.
   NIP ZCOUNT W/O CREATE-FILE  1 OPENED ;
: CLOSEF ( handle -- 0 0 | code 1 )  \ Close a file.
   DUP INPUT-FILE ?CLOSED  DUP OUTPUT-FILE ?CLOSED  0 SWAP CLOSE-FILE RESULT ;
: READF ( handle addr n -- count 0 | code 1 )  \ Read up to n bytes. The count is 0 at the end of the file.
   0 MAX ROT READ-FILE RESULT ;
: WRITEF ( handle addr n -- count 0 | code 1 )  \ Write n bytes.
   0 MAX DUP >R  ROT WRITE-FILE  R> SWAP RESULT ;

SYNONYM GETF INCLUDE ( i*x "name" -- j*x )  \ Interpret a file, found beside this one or in the current directory.
SYNONYM #INCLUDE GETF
SYNONYM ENDF STOP-READING ( -- )  \ Ignore the rest of the file that is being interpreted.
