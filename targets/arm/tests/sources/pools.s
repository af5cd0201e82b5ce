@ Literal pools: when a move will do, and which loads share a word.

        .equ    SMALL, 255
start:  ldr     r0, =SMALL
        ldr     r0, =-256
        ldrne   r0, =0xFFFF00FF
        ldr     r0, =. - start
        ldr     r0, =0x12345
        ldr     r1, =0x12340 + 5
        ldr     r0, =-0x12345
        ldr     r0, =0xFFFEDCBB
        ldr     r0, =start
        ldr     r1, =start
        ldr     r0, =start + 4
        ldr     r1, =4 + start
        ldr     r0, =outside
        ldr     r1, =outside
        ldr     r0, =LATER
        ldr     r1, =LATER
        ldr     r0, =1f
        ldr     r1, =1f
1:      .byte   1
        .ltorg
        .ltorg
        ldr     r0, =0x12345
        mov     pc, lr
        .pool

@ Each section and subsection ends with its own pool.
        ldr     r0, =0x777
        .section .text.other, "ax"
        ldr     r0, =0x777
        .text   1
        ldr     r0, =0x777
        .text
        .byte   2
        .equ    LATER, 4
