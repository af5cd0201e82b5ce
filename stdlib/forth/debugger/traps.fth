\ A trap replaces an instruction by a branch to six cells of its own:
\
\    STR lr,[sp,#-8]!   BL DEBUG-TRAP   two that do what it did   the address after it   the instruction
\
\ The instruction must be a BL, or else do the same wherever it is.

PRIVATE
PRIMITIVE DEBUG-TRAP debug_trap ( -- )  \ Save the registers, and call the debugger.

24 CONSTANT /TRAP ( -- u )  \ The size of a trap.
16 CONSTANT #TRAPS ( -- n )  \ The most that there can be.
#TRAPS /TRAP * BUFFER: TRAPS ( -- addr )  \ The traps.
VARIABLE TRAPS-USED ( -- addr )  \ How many bytes they fill.
2VARIABLE DIVERTED ( -- addr )  \ For 2@: the code field that a word had before DIVERT, and its xt or else 0.

: EACH-TRAP ( -- end first )  \ The bounds of a loop over them.
   TRAPS TRAPS-USED @ BOUNDS ;
: TRAP>PLACE ( trap -- addr )  \ Where it is set.
   16 + @ 4 - ;
: PLACE>TRAP ( addr -- trap | 0 )  \ The trap that is set at an address.
   EACH-TRAP ?DO  DUP I TRAP>PLACE = IF  DROP I UNLOOP EXIT  THEN  /TRAP +LOOP  DROP 0 ;
: PASS-TRAP ( addr -- addr' )  \ Where to go so as to run an instruction, and not be stopped by it.
   DUP PLACE>TRAP ?DUP IF  NIP 8 +  THEN ;

: SET-TRAP ( addr -- )  \ Set a trap, unless there is one there already or no room.
   DUP PLACE>TRAP TRAPS-USED @ #TRAPS /TRAP * = OR IF  DROP EXIT  THEN
   TRAPS TRAPS-USED @ + >R  /TRAP TRAPS-USED +!
   $E52DE008 R@ !  ['] DEBUG-TRAP R@ CELL+ >CALL R@ CELL+ !  DUP @ OVER CELL+ R@ 16 + 2!
   DUP CALL? IF  DUP TARGET R@ 12 + >BRANCH $E59FE000  \ LDR lr,[pc,#0]
   ELSE  $E51FF004 OVER @  THEN  R@ 8 + 2!  \ LDR pc,[pc,#-4]
   R@ /TRAP SYNCHRONISE  R> OVER >BRANCH SWAP PATCH ;

: PLAIN-FIELD ( xt -- instruction )  \ The code field that leads to the plain code behind it.
   DUP CELL+ SWAP >BRANCH ;
: DIVERT ( xt -- )  \ Make a word run its plain code, until the traps are cleared.
   DUP @ OVER DIVERTED 2!  DUP PLAIN-FIELD SWAP PATCH ;
: UNPATCH ( original patch addr -- )  \ Put an instruction back, unless something else has been laid there.
   TUCK @ = IF  PATCH  ELSE  2DROP  THEN ;
: CLEAR-TRAPS ( -- )  \ Leave all code as it was.
   EACH-TRAP ?DO  I 20 + @  I I TRAP>PLACE TUCK >BRANCH SWAP UNPATCH  /TRAP +LOOP  TRAPS-USED OFF
   DIVERTED @ IF  DIVERTED 2@ DUP PLAIN-FIELD SWAP UNPATCH  DIVERTED OFF  THEN ;
