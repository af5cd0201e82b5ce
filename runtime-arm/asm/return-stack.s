@ Primitives that use the return stack: its cells, loop indices and locals.
@ A primitive keeps its own return address in lr, so it sees the stack as its caller does.

        .include "forth.inc"

code    to_r                            @ ( x -- ) ( R: -- x )
        take    r0
        push    {r0}
        next

code    r_from                          @ ( -- x ) ( R: x -- )
        pop     {r0}
        give    r0
        next

code    r_drop                          @ ( R: x -- )
        add     sp, sp, #4
        next

code    two_to_r                        @ ( a b -- ) ( R: -- a b )
        .global do
do:                                     @ ( limit index -- ) ( R: -- limit index )
        ldmia   dsp!, {r0, r1}
        push    {r0, r1}
        next

code    two_r_from                      @ ( -- a b ) ( R: a b -- )
        pop     {r0, r1}
        stmdb   dsp!, {r0, r1}
        next

code    two_r_fetch                     @ ( -- a b )
        ldmia   sp, {r0, r1}
        stmdb   dsp!, {r0, r1}
        next

        .macro  peek name, offset
code    \name                           @ ( -- x )
        ldr     r0, [sp, #\offset]
        give    r0
        next
        .endm

        peek    r_fetch, 0
        peek    i, 0
        peek    i_limit, 4
        peek    j, 8
        peek    k, 16

code    unloop                          @ ( R: limit index -- )
        add     sp, sp, #8
        next

code    leave                           @ ( R: limit index -- index index )
        ldr     r0, [sp]
        str     r0, [sp, #4]
        next

code    rp_fetch                        @ ( -- addr )
        give    sp
        next

code    rp_store                        @ ( addr -- )
        take    sp
        next

code    locals                          @ ( R: -- older-frame locals... )
        operand
        ldr     r1, =stacks
        ldr     r2, [r1, #LOCALS]
        push    {r2}
        sub     sp, sp, r0, lsl #2
        str     sp, [r1, #LOCALS]
        add     pc, lr, #4
        .ltorg

code    unlocals                        @ ( R: older-frame locals... -- )
        operand
        ldr     r1, =stacks
        ldr     r2, [r1, #LOCALS]
        add     sp, r2, r0, lsl #2
        pop     {r2}
        str     r2, [r1, #LOCALS]
        add     pc, lr, #4
        .ltorg

code    local_fetch                     @ ( -- x )
        operand
        ldr     r1, =stacks
        ldr     r1, [r1, #LOCALS]
        ldr     r0, [r1, r0, lsl #2]
        give    r0
        add     pc, lr, #4
        .ltorg

code    local_store                     @ ( x -- )
        operand
        ldr     r1, =stacks
        ldr     r1, [r1, #LOCALS]
        take    r2
        str     r2, [r1, r0, lsl #2]
        add     pc, lr, #4
        .ltorg
