\ Files.

0 VALUE FILE
400 BUFFER: B
: MAKE ( c-addr u -- ) S" notes.txt" R/W CREATE-FILE THROW TO FILE  FILE WRITE-FILE THROW  0. FILE REPOSITION-FILE THROW ;
: DONE FILE CLOSE-FILE THROW ;
: LINES ( u -- ) BEGIN B OVER FILE READ-LINE THROW WHILE B SWAP TYPE ." /" REPEAT 2DROP DONE ;

T{ S" abcdef" MAKE  B 4 FILE READ-FILE  B 4 FILE READ-FILE  B 4 TYPE  FILE FILE-EOF? DONE -> ." efcd" 4 0 2 0 -1 }T
T{ S" abcdef" MAKE  FILE FILE-SIZE  2. FILE REPOSITION-FILE  FILE FILE-POSITION  FILE FILE-EOF? DONE -> 6. 0 0 2. 0 0 }T
T{ S" abcdef" MAKE  3. FILE RESIZE-FILE  FILE FLUSH-FILE  80 LINES -> ." abc/" 0 0 }T
T{ S" " MAKE  S" ab" FILE WRITE-LINE  'c' FILE EMIT-FILE  DONE  S" notes.txt" SLURP-FILE S\" ab\nc" COMPARE -> 0 0 0 }T

\ Lines may end in any way, and may be longer than the buffer.
T{ S\" a\nb\rc\r\nd\n\re" MAKE 80 LINES -> ." a/b/c/d/e/" }T
T{ S\" \n\na\r\n\r\n\r\r" MAKE 80 LINES -> ." //a////" }T
T{ S\" abcde\nfg\n" MAKE 3 LINES -> ." abc/de/fg/" }T
T{ S" " MAKE 80 LINES -> }T
: LONG ( u -- u' flag ) B 400 'x' FILL  10 OVER B + C!  B SWAP 9 + MAKE  B 400 FILE READ-LINE THROW DONE ;
T{ 127 LONG 128 LONG 300 LONG -> 127 -1 128 -1 300 -1 }T

\ Names.
: THERE? ( c-addr u -- flag ) FILE-STATUS NIP 0= ;
T{ S" ./notes.txt" THERE?  S" NOTES.TXT" THERE?  S" @.notes/txt" THERE?  S" notes/txt" THERE? -> -1 -1 -1 -1 }T
T{ S" CDir box" OSCLI  S" notes.txt" S" box/my notes.old" RENAME-FILE  S" notes.txt" THERE? -> 0 0 }T
T{ S" box" FILE-STATUS  S" box/../box/my notes.old" FILE-STATUS -> 2 0 1 0 }T
T{ S" box/my notes.old" DELETE-FILE  S" box/my notes.old" DELETE-FILE -> 0 -38 }T
T{ S" raw" W/O BIN CREATE-FILE SWAP CLOSE-FILE -> 0 0 }T

\ Failures.
T{ S" absent" R/O OPEN-FILE NIP  S" box" R/O OPEN-FILE NIP 0<  S" " R/O OPEN-FILE NIP -> -38 -1 -37 }T
T{ S\" raw\nx" DELETE-FILE  B 300 R/W CREATE-FILE NIP  S" absent" S" other" RENAME-FILE 0< -> -37 -37 -1 }T
T{ S" raw" R/O OPEN-FILE THROW TO FILE  S" x" FILE WRITE-FILE  0 CLOSE-FILE  0 1 FILE REPOSITION-FILE  DONE -> -37 -37 -37 }T
T{ FILE CLOSE-FILE  FILE FILE-SIZE NIP NIP  0 FILE-POSITION NIP NIP  B 9 FILE READ-LINE -> -37 -37 -37 0 0 -37 }T

T{ S" out" STDOUT WRITE-LINE  S" err" STDERR WRITE-FILE  STDOUT FLUSH-FILE -> ." out" CR ." err" 0 0 0 }T
