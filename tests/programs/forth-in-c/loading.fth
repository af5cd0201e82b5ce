\ Files load one another, as far as ENDF, at build time and on the machine.
GETF files/outer.fth + + CONSTANT SUM
#INCLUDE files/inner.fth CONSTANT INNER
: MAKE  0 S" later" DROP CREATEF DROP  FILE-OUTPUT ." 4 . ENDF 5 ." CR ." 6 ." DISP-OUTPUT  CLOSEF DDROP ;
: MAIN  SUM . INNER .  MAKE  S" GETF later 7 ." EVALUATE . CR ;
