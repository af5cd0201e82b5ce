@ Expands a compressed image. compiler/src/link/compress.rs describes the format.
@
@ Start-up leaves the compressed cells and this code near the top of the program's memory, and a
@ branch to here in place of `begin`. There is no stack yet.

        .include "forth.inc"

        .equ    COUNTS, 32 * 4          @ a table starts with how many codes have each length
        .equ    COMMAND, 0xF7
        .equ    MATCH, 0x1000
        .equ    SPELT, 0x2000
        .equ    BRANCH_OPCODE, 0xEA >> 1 @ B or BL

input   .req    r5
output  .req    r6
limit   .req    r7
bits    .req    r8                      @ those not yet read, then a one
cells   .req    r9                      @ the table of cells and commands
bytes   .req    r10                     @ the table of bytes

@ Reads a bit into the bottom of r0.
        .macro  bit
        adds    bits, bits, bits
        ldreq   bits, [input], #4
        adcseq  bits, bits, bits
        adc     r0, r0, r0
        .endm

code    unpack
        adr     r12, parameters
        ldmia   r12, {input, output, limit}
        add     r12, r12, #4 * 8        @ the tables are built after the parameters
        mov     bits, #1 << 31
        mov     bytes, #0

table:  mov     cells, bytes
        mov     bytes, r12
        mov     r2, r12
        add     r12, r12, #COUNTS
1:      bl      number
        sub     r3, r0, #1
        str     r3, [r2], #4
        mvn     r11, #(0xFF - COMMAND) << 24
        b       3f
2:      bl      number
        add     r11, r11, r0
        str     r11, [r12], #4
3:      subs    r3, r3, #1
        bhs     2b
        sub     r0, r2, bytes
        cmp     r0, #COUNTS
        blo     1b
        teq     cells, #0
        beq     table

cell:   mov     r1, cells
        bl      symbol
        mov     r1, r0, lsr #24
        teq     r1, #COMMAND
        beq     command
put:    str     r0, [output], #4
more:   cmp     output, limit
        blo     cell

        ldr     output, parameters + 4  @ make the branches relative again
1:      ldr     r0, [output], #4
        mov     r1, r0, lsr #25
        teq     r1, #BRANCH_OPCODE
        moveq   r0, r0, ror #24
        subeq   r0, r0, output, lsl #6
        moveq   r0, r0, ror #8
        streq   r0, [output, #-4]
        cmp     output, limit
        blo     1b
        mov     r0, #0
        swi     X + OS_SynchroniseCodeAreas
        ldr     pc, parameters + 12

command:
        mov     r12, r0
        tst     r12, #SPELT
        bne     2f
        and     r1, r12, #0xFF
        bl      sized
        tst     r12, #MATCH
        bne     3f
        movs    r0, r0, lsr #1          @ a step from the last cell of its family
        rsbcs   r0, r0, #0
        and     r12, r12, #0x300
        adr     r1, parameters + 16
        ldr     r2, [r1, r12, lsr #6]!
        add     r0, r0, r2
        str     r0, [r1]
        b       put
2:      mov     r1, bytes
        bl      symbol
        strb    r0, [output], #1
        tst     output, #3
        bne     2b
        b       more
3:      mov     r12, r0
        bl      number
4:      ldr     r1, [output, -r0, lsl #2]
        str     r1, [output], #4
        subs    r12, r12, #1
        bne     4b
        b       more

@ Reads a code of the table at r1, and gives its symbol.
symbol: add     r2, r1, #COUNTS
        mov     r0, #0
1:      bit
        ldr     r3, [r1], #4
        add     r2, r2, r3, lsl #2
        subs    r0, r0, r3
        bhs     1b
        ldr     r0, [r2, r0, lsl #2]
        next

@ Reads five bits that give a size, and then a number of that size.
number: mov     r4, lr
        mov     r1, #5
        bl      sized
        sub     r1, r0, #1 << 5
        mov     lr, r4
@ Reads a number that is a one followed by r1 bits.
sized:  mov     r0, #1
        subs    r1, r1, #1
        movlo   pc, lr
1:      bit
        subs    r1, r1, #1
        bhs     1b
        next

@ The linker adds the input, the start and end of the output, `begin`, and a cell for each family.
parameters:
