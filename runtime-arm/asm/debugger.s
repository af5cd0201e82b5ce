@ The way into the debugger from a trap, and out again with every register and flag as it was.

        .include "forth.inc"

        .equ    SAVED, 4 * 15           @ the flags, r0 to r12 and lr; then comes the free cell

@ A trap has pushed a free cell and lr, and called this. The library's debug_stop is given the address
@ after that call and the return stack pointer as it was, and says where to go on from.
code    debug_trap                      @ ( -- )
        push    {r0-r12}
        mov     r0, #1                  @ a number that gives N and Z again when it is tested
        mvnmi   r0, #0
        moveq   r0, #0
        mov     r1, #0                  @ one that gives C and V when it is doubled
        movcs   r1, #3 << 30
        eorvs   r1, r1, #1 << 30
        bic     r0, r0, #3 << 30
        orr     r0, r0, r1
        push    {r0}
        bic     r0, lr, #STATUS_BITS
        give    r0
        add     r0, sp, #SAVED + 4
        give    r0
        bl      debug_stop
        take    r0
        str     r0, [sp, #SAVED]
        pop     {r0}
        adds    r1, r0, r0
        mov     r0, r0, lsl #2
        teq     r0, #0
        pop     {r0-r12, lr, pc}
