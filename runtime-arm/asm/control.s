@ Primitives that steer: calls, jumps, loops, and those that read an operand after their call.

        .include "forth.inc"

        .equ    UNDERRUN_ZONE, 1024     @ how far above the return stack's limit an emptied data stack is known
        .equ    ROOM_TO_FAIL, 256       @ the data stack that reporting an error may take

code    noop                            @ ( -- )
        next

code    execute                         @ ( xt -- )
        take    pc

code    exit                            @ ( R: return -- )
        pop     {lr}
        mov     r0, lr, lsl #16         @ a 16-bit program may have cut it down to a cell,
        cmp     lr, r0, asr #16
        moveq   lr, r0, lsr #16
        addeq   lr, lr, #0x10000        @ which in its own words is 64K below the real address,
        add     lr, lr, #3              @ and stepped it past two bytes
        bic     pc, lr, #3

@ A created word has left its caller's return address in r12, and lr points at its data.
code    do_variable                     @ ( -- addr )
        bic     r0, lr, #STATUS_BITS
        give    r0
        mov     pc, r12

code    do_constant                     @ ( -- x )
        .global do_value
do_value:
        operand
        give    r0
        mov     pc, r12

code    text                            @ ( -- addr length )
        operand
        add     r1, lr, #4
        stmdb   dsp!, {r0, r1}
        bic     r0, r0, #3
        add     r0, r0, #4              @ the zero and the padding
        add     pc, r1, r0

code    assign                          @ ( xt -- )
        operand
        take    r1
        sub     r1, r1, r0
        sub     r1, r1, #8
        mov     r1, r1, lsl #6
        mov     r1, r1, lsr #8
        orr     r1, r1, #0xEA000000     @ B
        str     r1, [r0]
        mov     r1, #4
        add     lr, lr, #4
        b       synchronise

@ Goes on to lr if both stacks are within bounds and nothing wants attention.
@
@ A program may move either pointer to a stack of its own, whose bounds are unknown. So a pointer is
@ at fault only if it is just beyond a bound. The data stack always lies below the return stack.
code    check_stacks                    @ ( -- )
        ldr     r0, =stacks
        ldmia   r0, {r0-r3}
        rsbs    r0, r0, #0              @ ATTENTION
        cmphs   sp, r1                  @ RETURN_LIMIT
        cmphs   dsp, r2                 @ DATA_LIMIT
        cmphs   r3, dsp                 @ DATA_TOP
        movhs   pc, lr

        teq     r0, #0
        bne     stack_trouble
        cmp     sp, r2                  @ the return stack has run down into the data stack's memory
        cmphs   r1, sp
        bhi     stack_trouble
        ldr     r0, =overrun_zone       @ the data stack has run below its limit
        ldr     r0, [r0]
        sub     r0, r2, r0
        cmp     dsp, r0
        cmphs   r2, dsp
        bhi     stack_trouble
        add     r1, r1, #UNDERRUN_ZONE  @ it has been emptied, up into the return stack's memory
        cmp     r3, r2
        cmphs   r1, dsp
        cmphs   dsp, r3
        bhi     stack_trouble
        next

@ The linker ends a recursive word with a branch here, as the data stack can also fill on the way out.
        .global checked_exit
checked_exit:
        ldr     r0, =stacks
        ldr     r0, [r0, #DATA_LIMIT]
        cmp     dsp, r0
        pop     {lr}
        movhs   pc, lr
        b       check_stacks
        .ltorg

@ The same check for optimised code, which keeps every register but lr. It comes here when the return
@ stack is below `stack_guard`, which is set first so that an Escape in between is not lost.
code    check_guard
        push    {r0-r9, r12, lr}
        ldr     r0, =stacks
        ldr     r0, [r0, #RETURN_LIMIT]
        ldr     r1, =stack_guard
        str     r0, [r1]
        bl      check_stacks
        pop     {r0-r9, r12, pc}
        .ltorg

@ Optimised code branches straight to these two if its stacks' limits are constants.
code    return_stack_full               @ ( -- never )
        ldr     r0, =stacks + RETURN_TOP
        ldmia   r0, {r0, r1}            @ and HANDLER
        teq     r1, #0
        moveq   r1, r0
        mov     sp, r1
        b       raise_return_full
        .ltorg

@ A CATCH needs the cells that it had, so only the newest are given up for it.
code    data_stack_full                 @ ( -- never )
        ldr     r0, =stacks + DATA_LIMIT
        ldmia   r0, {r0-r3}             @ up to HANDLER
        teq     r3, #0
        moveq   dsp, r1
        addne   dsp, r0, #ROOM_TO_FAIL
        b       raise_stack_full
        .ltorg

@ Jumps by the offset in r0 from the operand at lr. Every loop passes through the check.
code    jump
        add     lr, lr, r0
        add     lr, lr, #3
        bic     lr, lr, #3
        cmp     r0, #0
        movgt   pc, lr
        b       check_stacks

@ Jumps with r1 as the loop's new index if the condition holds, or else ends the loop.
        .macro  repeat_if condition, bits
        str     r1, [sp]
        operand \bits
        b\condition jump
        add     sp, sp, #8
        add     pc, lr, #4
        .endm

@ Pops the step into r3, and loads the stepped index and the limit into r1 and r2.
        .macro  step
        take    r3
        ldmia   sp, {r1, r2}
        add     r1, r1, r3
        .endm

code    loop                            @ ( -- )
        ldmia   sp, {r1, r2}
        add     r1, r1, #1
        cmp     r1, r2
        repeat_if ne, 32

code    plus_loop                       @ ( step -- )
        take    r3
        ldmia   sp, {r1, r2}
        sub     r2, r1, r2
        add     r2, r2, #1 << 31        @ moves the boundary to where addition overflows
        adds    r2, r2, r3
        add     r1, r1, r3
        repeat_if vc, 32

@ These come in two widths of operand.
        .macro  with_operand suffix, bits
code    literal\suffix                  @ ( -- x )
        operand \bits
        give    r0
        add     pc, lr, #4

code    branch\suffix                   @ ( -- )
        operand \bits
        b       jump

code    zero_branch\suffix              @ ( flag -- )
        take    r0
        teq     r0, #0
        addne   pc, lr, #4
        operand \bits
        b       jump

code    signed_loop\suffix              @ ( -- )
        ldmia   sp, {r1, r2}
        add     r1, r1, #1
        cmp     r1, r2
        repeat_if lt, \bits

code    signed_plus_loop\suffix         @ ( step -- )
        step
        cmp     r1, r2
        mvnlt   r3, r3                  @ now negative if the loop is to go on
        cmp     r3, #0
        repeat_if lt, \bits

code    fig_plus_loop\suffix            @ ( step -- )
        step
        cmp     r1, r2
        mvnlt   r3, r3
        moveq   r3, #0
        cmp     r3, #0
        repeat_if lt, \bits

code    unsigned_plus_loop\suffix       @ ( step -- )
        step
        cmp     r1, r2
        repeat_if lo, \bits
        .endm

        with_operand , 32
        with_operand _16, 16
