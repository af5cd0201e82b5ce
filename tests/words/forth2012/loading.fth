\ Loading source from files.

: SAVE ( text u name u -- ) W/O CREATE-FILE THROW >R  R@ WRITE-FILE THROW  R> CLOSE-FILE THROW ;
: LOAD-PART ( -- ... ) S" part.fs" R/O OPEN-FILE THROW >R  PAD 80 R@ READ-LINE THROW 2DROP  R> INCLUDE-FILE ;
T{ S\" skipped\n1 ( a\ncomment ) 2\r\nSOURCE-ID 0>" S" part.fs" SAVE  LOAD-PART 4 -> 1 2 -1 4 }T
T{ S" part.fs" DELETE-FILE -> 0 }T
