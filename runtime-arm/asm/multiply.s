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

@ A negative multiplier takes the longest, so both factors change sign rather than have one.
code    m_star                          @ ( a b -- low high )
        add     r2, r0, #1 << 15
        add     r3, r1, #1 << 15
        orr     r2, r2, r3
        cmp     r2, #1 << 16
        bhs     1f
        cmp     r0, #0                  @ both fit in 16 bits
        rsblt   r0, r0, #0
        rsblt   r1, r1, #0
        mul     r0, r1, r0
        mov     r1, r0, asr #31
        next
1:      mov     r2, r0, asr #16         @ the high parts are signed, and the low ones are not
        movs    r3, r1, asr #16
        bic     r12, r0, r2, lsl #16
        bic     r1, r1, r3, lsl #16
        mul     r0, r12, r1             @ low by low
        mul     r12, r3, r12
        mul     r1, r2, r1
        rsbmi   r2, r2, #0
        rsbmi   r3, r3, #0
        mul     r3, r2, r3              @ high by high
        adds    r0, r0, r12, lsl #16    @ the two middle products
        adc     r3, r3, r12, asr #16
        adds    r0, r0, r1, lsl #16
        adc     r1, r3, r1, asr #16
        next
