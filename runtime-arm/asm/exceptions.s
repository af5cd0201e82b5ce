@ CATCH and THROW. A frame on the return stack holds, from the top: the data stack pointer, the
@ frame before, the frame of locals, and CATCH's return address.

        .include "forth.inc"

code    catch                           @ ( xt -- 0 | n )
        take    r0
        ldr     r1, =stacks
        ldr     r2, [r1, #HANDLER]
        ldr     r3, [r1, #LOCALS]
        push    {r2, r3, lr}
        push    {dsp}
        str     sp, [r1, #HANDLER]
        adr     lr, 1f
        mov     pc, r0
1:      mov     r0, #0
        add     sp, sp, #4
        ldr     r1, =stacks
        b       end_catch
        .ltorg

@ There must be a frame.
code    throw                           @ ( n -- never )
        ldr     r0, [dsp]
        ldr     r1, =stacks
        ldr     sp, [r1, #HANDLER]
        pop     {dsp}
end_catch:
        pop     {r2, r3, lr}
        str     r2, [r1, #HANDLER]
        str     r3, [r1, #LOCALS]
        give    r0
        next
        .ltorg
