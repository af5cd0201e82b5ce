\ Operands. A register is one cell, which no small number equals. Any other operand is a value
\ under a tag, so that a missing or misplaced one is noticed.

PRIVATE
-23296 CONSTANT ASM-R0 ( -- reg )  \ The first register. The rest follow, and then the tags.
ASM-R0 16 + CONSTANT IMMEDIATE-TAG ( -- tag )  \ On a number.
ASM-R0 17 + CONSTANT SHIFT-TAG ( -- tag )  \ On the bits of a shifted register.
ASM-R0 18 + CONSTANT ADDRESS-TAG ( -- tag )  \ On the bits that LDR has for an address.
ASM-R0 19 + CONSTANT LIST-TAG ( -- tag )  \ On the bits that LDM has for a list.
ASM-R0 20 + CONSTANT WRITE-BACK-TAG ( -- tag )  \ On a base register that is written back.
ASM-R0 21 + CONSTANT FORWARD-TAG ( -- tag )  \ On the number of a label that is yet to come.
ASM-R0 22 + CONSTANT STATUS-TAG ( -- tag )  \ On the bit that chooses a status register.
ASM-R0 23 + CONSTANT OPEN-LIST-TAG ( -- tag )  \ Under the registers of an unfinished list.

: ASM-TAGGED? ( x tag -- true | x false )  \ Take a tag off, if it is there.
   OVER = DUP IF NIP THEN ;
: ASM-REGISTER? ( x -- flag )  \ True if it is a register.
   ASM-R0 - 16 U< ;
: ASM-NUMBER ( reg -- u )  \ The number of a register.
   DUP ASM-REGISTER? 0= Z" A register is missing, or a number lacks its #" ?ASM  15 AND ;
: ASM-REGISTER! ( reg position -- )  \ Put a register in the instruction.
   SWAP ASM-NUMBER SWAP ASM-FIELD! ;
: ASM-SHIFTED ( reg | shifted -- bits )  \ The bits for a register, with its shift if it has one.
   SHIFT-TAG ASM-TAGGED? 0= IF ASM-NUMBER THEN ;
: ASM-LIST ( reg | list -- bits )  \ The bits for a list, or for one register as a list.
   LIST-TAG ASM-TAGGED? 0= IF  ASM-NUMBER 1 SWAP LSHIFT  THEN ;

: SHIFT: ( bits limit "name" -- )  \ Make a shift, by a register or by a count below the limit.
   CREATE , ,  DOES> 2@ >R SWAP
   DUP ASM-REGISTER? IF  15 AND 8 LSHIFT $10 OR OR  RDROP
   ELSE  R> ?ASM-FITS  TUCK 0<> AND SWAP 31 AND 7 LSHIFT OR  THEN
   SWAP ASM-NUMBER OR SHIFT-TAG ;

: ASM-INDEXED ( base offset bits -- address )  \ An address, with these P, U and W bits.
   ASM-BITS !  IMMEDIATE-TAG ASM-TAGGED? IF
      DUP 0< IF  NEGATE $800000 ASM-XOR  THEN  4096 ?ASM-FITS
   ELSE  ASM-SHIFTED  DUP $10 AND Z" An offset cannot be shifted by a register" ?ASM  $2000000 OR  THEN
   ASM-OR  16 ASM-REGISTER!  ASM-BITS @ ADDRESS-TAG ;
: INDEXING: ( bits "name" -- )  \ Make an addressing mode.
   CREATE ,  DOES> @ ASM-INDEXED ;

ASSEMBLY
ASM-R0 0 + CONSTANT R0 ( -- reg )  \ Register 0.
ASM-R0 1 + CONSTANT R1 ( -- reg )  \ Register 1.
ASM-R0 2 + CONSTANT R2 ( -- reg )  \ Register 2.
ASM-R0 3 + CONSTANT R3 ( -- reg )  \ Register 3.
ASM-R0 4 + CONSTANT R4 ( -- reg )  \ Register 4.
ASM-R0 5 + CONSTANT R5 ( -- reg )  \ Register 5.
ASM-R0 6 + CONSTANT R6 ( -- reg )  \ Register 6.
ASM-R0 7 + CONSTANT R7 ( -- reg )  \ Register 7.
ASM-R0 8 + CONSTANT R8 ( -- reg )  \ Register 8.
ASM-R0 9 + CONSTANT R9 ( -- reg )  \ Register 9.
ASM-R0 10 + CONSTANT R10 ( -- reg )  \ Register 10, which must be preserved.
ASM-R0 11 + CONSTANT R11 ( -- reg )  \ Register 11.
ASM-R0 12 + CONSTANT R12 ( -- reg )  \ Register 12.
ASM-R0 13 + CONSTANT R13 ( -- reg )  \ Register 13.
ASM-R0 14 + CONSTANT R14 ( -- reg )  \ Register 14.
ASM-R0 15 + CONSTANT R15 ( -- reg )  \ Register 15.
ASM-R0 11 + CONSTANT DSP ( -- reg )  \ R11, the data stack pointer.
ASM-R0 13 + CONSTANT SP ( -- reg )  \ R13, the return stack pointer.
ASM-R0 14 + CONSTANT LR ( -- reg )  \ R14, the return address.
ASM-R0 15 + CONSTANT PC ( -- reg )  \ R15, the program counter.

: # ( x -- operand )  \ A number as an operand.
   IMMEDIATE-TAG ;
$00 32 SHIFT: LSL ( reg count|reg -- operand )  \ A register shifted left.
$20 33 SHIFT: LSR ( reg count|reg -- operand )  \ A register shifted right, bringing in zeros.
$40 33 SHIFT: ASR ( reg count|reg -- operand )  \ A register shifted right, keeping its sign.
$60 32 SHIFT: ROR ( reg count|reg -- operand )  \ A register rotated right.
: RRX ( reg -- operand )  \ A register rotated right by one bit, through the carry.
   ASM-NUMBER $60 OR SHIFT-TAG ;

: [] ( base -- address )  \ The address in a register.
   0 IMMEDIATE-TAG $1800000 ASM-INDEXED ;
$1800000 INDEXING: [+] ( base offset -- address )  \ The base plus the offset.
$1000000 INDEXING: [-] ( base offset -- address )  \ The base minus the offset.
$1A00000 INDEXING: [+]! ( base offset -- address )  \ The base, once the offset has been added to it.
$1200000 INDEXING: [-]! ( base offset -- address )  \ The base, once the offset has been taken from it.
$0800000 INDEXING: []+ ( base offset -- address )  \ The base, to which the offset is added afterwards.
$0000000 INDEXING: []- ( base offset -- address )  \ The base, from which the offset is taken afterwards.
: []! ( reg -- base )  \ A base that LDM or STM is to write back.
   WRITE-BACK-TAG ;

: { ( -- mark )  \ Start a list of registers.
   OPEN-LIST-TAG ;
: } ( mark registers... -- list )  \ End it.
   0 >R  BEGIN  OPEN-LIST-TAG ASM-TAGGED? 0= WHILE  ASM-LIST R> OR >R  REPEAT  R> LIST-TAG ;
: .. ( first last -- list )  \ A run of registers.
   ASM-NUMBER  SWAP ASM-NUMBER OVER 1+ ?ASM-FITS  2 ROT LSHIFT  1 ROT LSHIFT - LIST-TAG ;
: ^ ( list -- list' )  \ Transfer the flags too, or the user's registers. It needs UNSAFE.
   ASM-LIST $400000 OR LIST-TAG ;
