\ The interactive system.

PRIVATE
: .FIG-NUMBER ( code text -- )  \ Show the number of an error that has not passed through ERROR.
   OVER OS-FAILURE <> IF  SWAP ERROR-NUMBER SWAP  THEN  DUP C@ IF  .CODE  ELSE  2DROP  THEN ;
RESOLVE .ERROR-NUMBER .FIG-NUMBER
