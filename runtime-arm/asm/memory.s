@ Primitives that read and write cells and bytes, and routines that fill and copy memory.

        .include "forth.inc"

code    fetch                           @ ( addr -- x )
        ldr     r0, [dsp]
        ldr     r0, [r0]
        result

code    c_fetch                         @ ( addr -- byte )
        ldr     r0, [dsp]
        ldrb    r0, [r0]
        result

code    store                           @ ( x addr -- )
        ldmia   dsp!, {r0, r1}
        str     r1, [r0]
        next

code    c_store                         @ ( byte addr -- )
        ldmia   dsp!, {r0, r1}
        strb    r1, [r0]
        next

code    plus_store                      @ ( n addr -- )
        ldmia   dsp!, {r0, r1}
        ldr     r2, [r0]
        add     r2, r2, r1
        str     r2, [r0]
        next

@ The routines take their arguments in r0 to r2. A count below 1 does nothing.

code    fill                            @ ( addr count byte -- )
        and     r2, r2, #255
        orr     r2, r2, r2, lsl #8
        orr     r2, r2, r2, lsl #16
1:      cmp     r1, #0                  @ a byte at a time, while unaligned or nearly done
        movle   pc, lr
        tst     r0, #3
        bne     2f
        cmp     r1, #32
        bhs     3f
2:      strb    r2, [r0], #1
        sub     r1, r1, #1
        b       1b
3:      mov     r3, r2
        mov     r12, r2
        push    {lr}
        mov     lr, r2
4:      subs    r1, r1, #32
        stmiahs r0!, {r2, r3, r12, lr}
        stmiahs r0!, {r2, r3, r12, lr}
        bhs     4b
        add     r1, r1, #32
        pop     {lr}
        b       1b

@ Copies upwards from the first byte, so that a destination just above the source repeats it.
code    cmove                           @ ( from to count -- )
        cmp     r2, #0
        movle   pc, lr
        sub     r3, r1, r0
        tst     r3, #3
        bne     3f
        cmp     r3, #16                 @ cells can be moved if the two are aligned alike and apart
        cmphs   r2, #20
        blo     3f
1:      tst     r0, #3
        ldrbne  r3, [r0], #1
        strbne  r3, [r1], #1
        subne   r2, r2, #1
        bne     1b
        push    {r4, lr}
2:      subs    r2, r2, #16
        ldmiahs r0!, {r3, r4, r12, lr}
        stmiahs r1!, {r3, r4, r12, lr}
        bhs     2b
        add     r2, r2, #16
        pop     {r4, lr}
3:      subs    r2, r2, #1
        ldrbhs  r3, [r0], #1
        strbhs  r3, [r1], #1
        bhi     3b
        next

@ Copies downwards from the last byte.
code    cmove_up                        @ ( from to count -- )
        cmp     r2, #0
        movle   pc, lr
        orr     r3, r0, r1
        orr     r3, r3, r2
        tst     r3, #3
        bne     2f
1:      subs    r2, r2, #4
        ldr     r3, [r0, r2]
        str     r3, [r1, r2]
        bne     1b
        next
2:      subs    r2, r2, #1
        ldrb    r3, [r0, r2]
        strb    r3, [r1, r2]
        bne     2b
        next

@ The same three for -Os, a byte at a time.

code    fill_small                      @ ( addr count byte -- )
1:      subs    r1, r1, #1
        strbge  r2, [r0], #1
        bgt     1b
        next

code    cmove_small                     @ ( from to count -- )
1:      subs    r2, r2, #1
        ldrbge  r3, [r0], #1
        strbge  r3, [r1], #1
        bgt     1b
        next

code    cmove_up_small                  @ ( from to count -- )
1:      subs    r2, r2, #1
        ldrbge  r3, [r0, r2]
        strbge  r3, [r1, r2]
        bgt     1b
        next

@ Makes code that has just been written safe to run.
code    synchronise                     @ ( addr length -- )
        subs    r2, r1, #1
        movlt   pc, lr
        add     r2, r2, r0
        bic     r2, r2, #3              @ the last cell, inclusive
        bic     r1, r0, #3
        mov     r0, #1
        swi     X + OS_SynchroniseCodeAreas @ unknown, and not needed, before RISC OS 3.7
        next
