\ Branches, labels and structured conditionals. Whatever is relative to the PC is laid with no
\ offset, and aimed once its target is known.

PRIVATE
: ASM-SPLIT ( u -- bits )  \ An offset as a halfword transfer has it.
   256 ?ASM-FITS  DUP 4 LSHIFT OR $F0F AND ;
: ASM-WORDS ( n -- n/4 )  \ An offset in words.
   DUP 3 AND Z" That address or offset is not a multiple of 4" ?ASM  2 ARSHIFT ;
: ?ASM-REACH ( flag -- )  \ Fail if the flag is true.
   Z" That address is out of this instruction's reach" ?ASM ;
: ASM-DISTANCE! ( n -- )  \ Give an instruction that counts forwards from the PC its offset.
   24 ASM-FIELD 2/ >R
   R@ 5 = IF  ASM-WORDS  DUP $800000 + 24 RSHIFT ?ASM-REACH  $FFFFFF AND
   ELSE
      DUP 0< IF  NEGATE  R@ 1 = IF $C00000 ELSE $800000 THEN ASM-XOR  THEN
      R@ 1 = IF  ASM-ROTATED  THEN  DUP 4095 U> ?ASM-REACH
      R@ 0= IF ASM-SPLIT THEN  R@ 6 = IF  ASM-WORDS 256 ?ASM-FITS  THEN
   THEN  RDROP ASM-OR ;
: ASM-AIM ( target addr -- )  \ Make the instruction at an address refer to a target.
   DUP @ ASM-BITS !  TUCK - 8 - ASM-DISTANCE!  ASM-BITS @ SWAP ! ;

32 CONSTANT ASM-#LABELS ( -- n )  \ How many labels there are.
ASM-#LABELS CELLS BUFFER: ASM-LABELS ( -- addr )  \ Where each was last put, or 0.
48 CONSTANT ASM-#WAITING ( -- n )  \ How many instructions can be waiting for labels.
ASM-#WAITING CELLS BUFFER: ASM-WAITING ( -- addr )  \ For each, 0 or its address plus its label times 2^27.

: ASM-LABEL ( n -- addr )  \ The cell for a label.
   DUP ASM-#LABELS U< 0= Z" Labels are numbered from 0 to 31" ?ASM  CELLS ASM-LABELS + ;
: ASM-WAITERS ( -- end start )  \ The bounds of ASM-WAITING.
   ASM-WAITING ASM-#WAITING CELLS BOUNDS ;
: ASM-WAIT ( n -- )  \ Make the instruction just laid wait for a label.
   27 LSHIFT HERE 4 - OR  ASM-WAITERS DO  I @ 0= IF  I ! UNLOOP EXIT  THEN  4 +LOOP
   Z" More than 48 instructions are waiting for labels" ?ASM ;
: ?ASM-LABEL ( flag n -- )  \ Fail for want of a label, if the flag is true.
   S" Label " MESSAGE!  10 SIGNED-TEXT +MESSAGE  S"  is not defined" +MESSAGE
   MESSAGE-BUFFER ZCOUNT >TRANSIENT DROP ?ASM ;
: ?ASM-RESOLVED ( -- )  \ Fail if an instruction is still waiting.
   ASM-WAITERS DO  I @ IF  TRUE I @ 27 RSHIFT ?ASM-LABEL  THEN  4 +LOOP ;
: ASM-NEW-LABELS ( -- )  \ Forget every label.
   ASM-LABELS ASM-#LABELS CELLS ERASE  ASM-WAITING ASM-#WAITING CELLS ERASE ;

\ A target is an address or a forward label.
: ASM-TARGET ( target -- addr | -1-n )  \ The same in one cell.
   FORWARD-TAG ASM-TAGGED? IF  INVERT
   ELSE  DUP APPLICATION $4000000 WITHIN 0= Z" An address or a label is missing" ?ASM  THEN ;
: ASM-LAY-TO ( addr | -1-n -- )  \ Lay the instruction, which refers to that.
   ASM-LAY  DUP 0< IF  INVERT ASM-WAIT  ELSE  HERE 4 - ASM-AIM  THEN ;

: ASM-BRANCH ( target bits -- )  \ Lay a branch.
   ASM-BITS !  ASM-TARGET ASM-LAY-TO ;
: ASM-B ( target -- )  \ Lay a B.
   $A000000 ASM-BRANCH ;
VARIABLE ASM-CALLED ( -- addr )  \ True once a BL has been laid.
: ASM-BL ( target -- )  \ Lay a BL.
   $B000000 ASM-BRANCH  ASM-CALLED ON ;

\ An open structure is an address under 11 if it is a branch forward, or under 12 if a place to go back to.
: ASM-AHEAD ( -- orig )  \ Lay a branch that is to be aimed later.
   $A000000 ASM-BITS !  ASM-LAY  HERE 4 - 11 ;
: ASM-UNLESS ( -- )  \ Reverse the condition.
   ASM-CONDITION @ 1-  DUP 13 U> Z" A condition, such as NE, must come first" ?ASM  1 XOR 1+ ASM-CONDITION ! ;
: ?ASM-IDLE ( -- )  \ Fail if a condition is waiting for its instruction.
   ASM-CONDITION @ Z" A condition has no instruction" ?ASM ;
: ASM-HERE ( -- addr )  \ Where the next instruction goes.
   ?ASM-IDLE ALIGN HERE ;
: ASM-THEN ( orig -- )  \ Make a branch forward lead here.
   11 ?PAIRS  ASM-HERE SWAP ASM-AIM ;
: ASM-AGAIN ( dest -- )  \ Lay a branch back.
   12 ?PAIRS ASM-B ;

ASSEMBLY
SYNONYM B, ASM-B ( target -- )  \ Branch to an address or a label.
SYNONYM BL, ASM-BL ( target -- )  \ Branch, leaving the return address in LR.
: ADR, ( rd target -- )  \ Load a nearby address, counting from the PC.
   $28F0000 ASM-BITS !  ASM-TARGET  SWAP 12 ASM-REGISTER!  12 ?ASM-RESULT  ASM-LAY-TO ;

: L: ( n -- )  \ Put label n here. It may be put elsewhere later.
   ASM-HERE OVER ASM-LABEL !
   ASM-WAITERS DO
      DUP I @ 27 RSHIFT = I @ AND ?DUP IF  I OFF  HERE SWAP $7FFFFFF AND ASM-AIM  THEN
   4 +LOOP  DROP ;
: <L ( n -- addr )  \ The last label n before here.
   DUP ASM-LABEL @ ?DUP IF  NIP  ELSE  TRUE SWAP ?ASM-LABEL  THEN ;
: L> ( n -- target )  \ The next label n after here.
   DUP ASM-LABEL DROP FORWARD-TAG ;

: IF, ( -- orig )  \ Run what follows, up to ELSE, or THEN, only if the condition before holds.
   ASM-UNLESS ASM-AHEAD ;
: ELSE, ( orig -- orig' )  \ Start what is to run if it did not hold.
   ?ASM-IDLE ASM-AHEAD 2SWAP ASM-THEN ;
SYNONYM THEN, ASM-THEN ( orig -- )  \ End an IF,.
: BEGIN, ( -- dest )  \ Start a loop.
   ASM-HERE 12 ;
SYNONYM AGAIN, ASM-AGAIN ( dest -- )  \ Go back to BEGIN,.
: UNTIL, ( dest -- )  \ Go back to BEGIN, unless the condition before holds.
   ASM-UNLESS ASM-AGAIN ;
: WHILE, ( dest -- orig dest )  \ Leave the loop unless the condition before holds.
   DUP 12 ?PAIRS  ASM-UNLESS ASM-AHEAD 2SWAP ;
: REPEAT, ( orig dest -- )  \ Go back to BEGIN, in a loop with WHILE,.
   ASM-AGAIN ASM-THEN ;
