@ Long division, a bit at a time. Dividing by zero gives no useful answer, but returns.
@ These are routines: they take and give cells in r0 upwards, and keep r4 to r11.

        .include "forth.inc"

code    u_divide                        @ ( n d -- remainder quotient )
        movs    r2, r1
        moveq   pc, lr
1:      cmp     r2, r0, lsr #1          @ line the divisor up with the dividend
        movls   r2, r2, lsl #1
        bls     1b
        mov     r3, #0
2:      cmp     r0, r2
        subhs   r0, r0, r2
        adc     r3, r3, r3
        mov     r2, r2, lsr #1
        cmp     r2, r1
        bhs     2b
        mov     r1, r3
        next

code    divide                          @ ( n d -- remainder quotient ), truncating
        push    {lr}
        ands    r12, r1, #1 << 31
        rsbmi   r1, r1, #0
        eors    r12, r12, r0, asr #32   @ bit 31: the quotient's sign; bit 30: the remainder's
        rsbcs   r0, r0, #0
        bl      u_divide
        movs    r12, r12, lsl #1
        rsbcs   r1, r1, #0
        rsbmi   r0, r0, #0
        pop     {pc}

code    um_slash_mod                    @ ( low high d -- remainder quotient )
        teq     r1, #0
        moveq   r1, r2
        beq     u_divide
        mov     r3, #32
1:      adds    r0, r0, r0              @ the quotient fills r0 as the dividend leaves it
        adcs    r1, r1, r1
        cmpcc   r1, r2
        subcs   r1, r1, r2
        orrcs   r0, r0, #1
        subs    r3, r3, #1
        bne     1b
        mov     r2, r0
        mov     r0, r1
        mov     r1, r2
        next
