\ A task can print to a file before it has a window.
20 3 $" Log" TEXT-WINDOW: LOG
: NAME ( -- addr )  S" log" DROP ;
: MAIN ( -- )
   0 NAME CREATEF DROP  FILE-OUTPUT ." filed" DISP-OUTPUT  CLOSEF DDROP
   LOG OPEN-WINDOW  LOG OUTPUT-TO  0 NAME OPENF DROP PAD 20 READF DROP PAD SWAP TYPE  EVENT-LOOP ;
$" Logger" ' MAIN 3 CREATE-PROG
