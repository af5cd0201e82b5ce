\ Lists of words that a system runs to put itself in order. A program that has no prompt, and does
\ not save itself, pays nothing for them.

24 CONSTANT #HOOKS ( -- n )  \ The most words in a list.
#HOOKS 1+ CELLS BUFFER: RESTART-HOOKS ( -- addr )  \ A count, and the words that ON-RESTART has named.
#HOOKS 1+ CELLS BUFFER: QUIT-HOOKS ( -- addr )  \ The same for ON-QUIT.
0 RESTART-HOOKS !  0 QUIT-HOOKS !

: +HOOK ( list "name" -- )  \ Add a word to a list.
   DUP @ #HOOKS = -8 Z" The list of hooks is full" ?FAIL
   1 OVER +!  (') SWAP  DUP @ CELLS + ! ;
: RUN-HOOKS ( list -- )  \ Run a list's words, the oldest first.
   DUP CELL+ SWAP @ CELLS BOUNDS ?DO  I @ EXECUTE  4 +LOOP ;

: ON-RESTART ( "name" -- )  \ Run a word whenever a saved system starts, to forget what it had outside its image.
   RESTART-HOOKS +HOOK ;
: ON-QUIT ( "name" -- )  \ Run a word whenever an error, Escape or QUIT goes back to the prompt.
   QUIT-HOOKS +HOOK ;

: FORGET-RESERVED ( -- )  \ Start with nothing reserved.
   CEILING OFF  EXTENSION OFF  MEASURE ;
ON-RESTART FORGET-RESERVED
