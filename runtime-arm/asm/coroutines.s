@ Switching between coroutines. A context is the two stack pointers, then the cells of `stacks` from
@ RETURN_LIMIT to LOCALS. The place to go on from is on top of its return stack.

        .include "forth.inc"

code    swap_stacks                     @ ( context -- )
        take    r0
        push    {lr}
        ldmia   r0, {r1, r2}
        str     dsp, [r0], #4
        str     sp, [r0], #4
        mov     dsp, r1
        mov     sp, r2
        ldr     r1, =stacks + RETURN_LIMIT
        ldmia   r0, {r2-r7}
        ldmia   r1, {r8, r9, r12}
        stmia   r0!, {r8, r9, r12}
        stmia   r1!, {r2-r4}
        ldmia   r1, {r8, r9, r12}
        stmia   r0, {r8, r9, r12}
        stmia   r1, {r5-r7}
        ldr     r0, =stack_guard        @ it was the other return stack's
        mvn     r1, #0
        str     r1, [r0]
        pop     {pc}
        .ltorg
