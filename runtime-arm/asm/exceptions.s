@ CATCH and THROW. A frame on the return stack holds, from the top: the data stack pointer, the
@ frame before, the frame of locals, the depth of the float stack, and CATCH's return address.

        .include "forth.inc"

code    catch                           @ ( xt -- 0 | n )
        take    r0
        ldr     r1, =stacks + HANDLER
        ldmia   r1, {r2-r4}             @ HANDLER, LOCALS and FLOATS
        push    {r2-r4, lr}
        push    {dsp}
        str     sp, [r1]
        adr     lr, 1f
        mov     pc, r0
1:      mov     r0, #0
        ldr     r1, =stacks + HANDLER
        pop     {r2-r5, lr}
        stmia   r1, {r3, r4}
        give    r0
        next
        .ltorg

@ CATCH for optimised code, which wants a fixed number of results. It leaves room under the code: as
@ many bytes as the bottom half of `padding` if that is 0, and otherwise as many as the top half.
code    catch_padded                    @ ( xt padding -- ... 0 | ... n )
        take    r0
        push    {r0, lr}
        bl      catch
        pop     {r1, lr}
        ldr     r0, [dsp]
        teq     r0, #0
        moveq   r1, r1, lsl #16
        sub     dsp, dsp, r1, lsr #16
        result

@ There must be a frame.
code    throw                           @ ( n -- never )
        ldr     r0, [dsp]
        ldr     r1, =stacks + HANDLER
        ldr     sp, [r1]
        pop     {dsp}
        pop     {r2-r4, lr}
        stmia   r1, {r2-r4}
        give    r0
        next
        .ltorg
