\ The Mandelbrot set in text, with its inner loop in ARM assembly.
\ Numbers have 12 bits after the point, so that the ARM2's 32-bit multiply is enough.
\
\    armforth run examples/assembler.fth

12 CONSTANT POINT-BITS
1 POINT-BITS << CONSTANT ONE
30 VARIABLE PATIENCE

\ Registers are values, so they can have names, and a macro is just a colon word.
ASSEMBLER
R0 CONSTANT CY   R1 CONSTANT CX   R2 CONSTANT X    R3 CONSTANT Y
R4 CONSTANT XX   R5 CONSTANT YY   R6 CONSTANT LEFT R7 CONSTANT SCRATCH
FORTH

: FIXED*, ( rd rm rs -- )  \ Multiply, and put the point back.
   3 PICK >R  ASSEMBLER  MUL,  R> DUP POINT-BITS ASR MOV, ;

CODE ESCAPES ( cx cy -- n )  \ How much patience is left when z*z + c runs away, or 0 if it never does.
   { CY CX } POP,
   LEFT PATIENCE LOAD,  LEFT LEFT [] LDR,
   X 0 # MOV,  Y 0 # MOV,
   BEGIN,
      XX X X FIXED*,  YY Y Y FIXED*,
      SCRATCH XX YY ADD,  SCRATCH 4 ONE * # CMP,  GT 1 L> B,
      SCRATCH X Y FIXED*,  Y CY SCRATCH 1 LSL ADD,
      X XX YY SUB,  X X CX ADD,
      LEFT LEFT 1 # SUBS,
   EQ UNTIL,
   1 L:  LEFT PUSH,
END-CODE

\ After ;CODE comes what each palette does. R0 has the address of its characters.
: PALETTE ( "name characters|" -- )  \ Make a word that turns 0 to 7 into a character.
   <BUILDS  ASCII | WORD COUNT  HERE SWAP DUP ALLOT CMOVE
   ;CODE  R1 POP,  R1 R0 R1 [+] LDRB,  R1 PUSH,  END-CODE
PALETTE SHADE .,:;=+*#|

\ Assembly can also sit in the middle of Forth.
: DOT ( n -- char )  \ The character for a point: a space inside the set.
   DUP 0= IF  DROP BL EXIT  THEN
   PATIENCE @ SWAP -
   [ASM  R0 POP,  R0 R0 1 LSR MOV,  R0 7 # CMP,  GT R0 7 # MOV,  R0 PUSH,  ASM]
   SHADE ;

: ROW ( cy -- )
   24 -48 DO  I ONE * 22 /  OVER ESCAPES DOT EMIT  LOOP  DROP CR ;
: MAIN
   12 -11 DO  I ONE * 10 / ROW  LOOP ;
