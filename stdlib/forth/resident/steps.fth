\ Reading compiled code back as steps, whether it is in the plain form or has been planted inline.

PRIVATE
\ The kinds of step, and what goes with each. The runtime's patterns.s has the first eight too.
1 CONSTANT NUMBER-STEP ( -- kind )  \ Its value.
2 CONSTANT BRANCH-STEP ( -- kind )  \ Its target.
3 CONSTANT TEST-STEP ( -- kind )  \ The same, for 0BRANCH.
4 CONSTANT LOOP-STEP ( -- kind )  \ The same.
5 CONSTANT +LOOP-STEP ( -- kind )  \ The same.
6 CONSTANT TEXT-STEP ( -- kind )  \ The string.
7 CONSTANT ASSIGN-STEP ( -- kind )  \ The vector.
8 CONSTANT LOCAL-STEP ( -- kind )  \ The operand.
9 CONSTANT CALL-STEP ( -- kind )  \ The xt.
10 CONSTANT EXIT-STEP ( -- kind )  \ The instruction.
11 CONSTANT MACHINE-STEP ( -- kind )  \ The instruction.
16 CONSTANT NARROW-STEP ( -- bit )  \ In a pattern's kind: the operand has 16 bits.

: JUMP-STEP? ( kind -- flag )  \ True if the step has a target.
   BRANCH-STEP TEXT-STEP WITHIN ;
: OPERAND-STEP ( operand kind -- next x kind )  \ The step that has an operand at an address.
   >R  DUP @  R@ NARROW-STEP AND IF  16 LSHIFT 16 ARSHIFT  THEN  R> NARROW-STEP INVERT AND >R
   R@ JUMP-STEP? IF  OVER + ALIGNED  THEN
   R@ TEXT-STEP = IF  OVER + 1+ ALIGNED SWAP  THEN  SWAP CELL+ SWAP R> ;

: OVERLAID ( addr pattern -- target | 0 )  \ Where a pattern jumps to, if it has been put at an address.
   PATTERN-CODE DUP 0= IF  3DROP 0 EXIT  THEN
   2 PICK @ NO-OP-CODE =  3 PICK TARGET ['] ?STACKS TARGET = OR  -ROT
   4 /STRING BOUNDS DO
      SWAP CELL+ TUCK @ I @ XOR  I @ BRANCHES? IF  24 RSHIFT  SWAP 0<> 2 PICK TARGET AND SWAP  THEN  0= AND
   4 +LOOP  NIP ;
: PLANTED-JUMP ( addr -- next target kind true | addr false )  \ The jump that has been planted at an address.
   PATTERNS BEGIN  DUP @ WHILE
      2DUP OVERLAID ?DUP IF  >R  TUCK PATTERN-CODE NIP +  R> ROT PATTERN-KIND TRUE EXIT  THEN  NEXT-PATTERN
   REPEAT  DROP FALSE ;

: READ-STEP ( addr -- next x kind )  \ The step at an address. Other planted code comes an instruction at a time.
   PLANTED-JUMP IF EXIT THEN
   DUP CELL+ SWAP  DUP CALL? 0= IF  @ DUP EXIT-CODE = IF EXIT-STEP ELSE MACHINE-STEP THEN EXIT  THEN
   TARGET DUP >PATTERN ?DUP IF  NIP PATTERN-KIND OPERAND-STEP  ELSE  CALL-STEP  THEN ;

: IMMEDIATE-VALUE ( instruction -- x )  \ The number that an instruction holds.
   DUP 255 AND  SWAP 7 RSHIFT 30 AND  2DUP RSHIFT -ROT  32 SWAP - LSHIFT OR ;
: OPCODE ( instruction -- instruction' )  \ An instruction without that number, or the bit that inverts it.
   $FFF INVERTING OR INVERT AND ;
: PLANTED-NUMBER ( addr -- x u | 0 0 )  \ The number whose code is at an address, and the size of that code.
   >R  R@ @ OPCODE FIRST-BYTE-CODE = IF
      0 R@ BEGIN  TUCK @ IMMEDIATE-VALUE OR  SWAP CELL+  DUP @ OPCODE LATER-BYTE-CODE <> UNTIL
      DUP @ GIVE-CODE = IF  CELL+ R@ -  SWAP R> @ INVERTING AND 0<> XOR SWAP EXIT  THEN  2DROP
   THEN  RDROP 0 0 ;
: PLANTED-SIZE ( addr xt -- u | 0 )  \ The size of a word's code, if that has been planted at an address.
   EXPAND IF  EXPANDED @ EXPANSION OVER COMPARE 0= EXPANDED @ AND  ELSE  DROP 0  THEN ;
