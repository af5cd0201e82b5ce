@ Double-length products, made from 16-bit parts because the ARM2 has no long multiply.
@ These are routines: they take and give cells in r0 upwards, and keep r4 to r11.

        .include "forth.inc"

code    um_star                         @ ( a b -- low high )
        mov     r2, r0, lsr #16
        mov     r3, r1, lsr #16
        bic     r12, r0, r2, lsl #16
        bic     r1, r1, r3, lsl #16
        mul     r0, r12, r1             @ low by low
        mul     r12, r3, r12
        mul     r1, r2, r1
        mul     r3, r2, r3              @ high by high
        adds    r12, r12, r1            @ the two middle products
        addcs   r3, r3, #1 << 16
        adds    r0, r0, r12, lsl #16
        adc     r1, r3, r12, lsr #16
        next

code    m_star                          @ ( a b -- low high )
        and     r2, r0, r1, asr #31     @ reading a negative factor as unsigned adds the other
        and     r3, r1, r0, asr #31     @ factor to the high cell
        add     r2, r2, r3
        push    {r2, lr}
        bl      um_star
        pop     {r2, lr}
        sub     r1, r1, r2
        next
