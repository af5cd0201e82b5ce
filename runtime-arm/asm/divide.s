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

@ Divides the sizes with an unsigned routine that leaves r12 alone, and puts the signs back.
        .macro  signed_by routine
        push    {lr}
        ands    r12, r1, #1 << 31
        rsbmi   r1, r1, #0
        eors    r12, r12, r0, asr #32   @ bit 31: the quotient's sign; bit 30: the remainder's
        rsbcs   r0, r0, #0
        bl      \routine
        movs    r12, r12, lsl #1
        rsbcs   r1, r1, #0
        rsbmi   r0, r0, #0
        pop     {pc}
        .endm

code    divide                          @ ( n d -- remainder quotient ), truncating
        signed_by u_divide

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

@ The same as signed_by, for a double dividend.
        .macro  double_signed_by routine
        push    {lr}
        ands    r12, r2, #1 << 31
        rsbmi   r2, r2, #0
        eors    r12, r12, r1, asr #32
        bcc     1f
        rsbs    r0, r0, #0
        rsc     r1, r1, #0
1:      bl      \routine
        movs    r12, r12, lsl #1
        rsbcs   r1, r1, #0
        rsbmi   r0, r0, #0
        pop     {pc}
        .endm

code    sm_slash_rem                    @ ( low high d -- remainder quotient ), truncating
        double_signed_by um_slash_mod

@ The optimiser calls the rest from code that runs often. They give the same results, with every
@ step written out.

@ Finds these bits of the quotient in r2, leaving what remains of the dividend in r0.
        .macro  four_bits highest
        .irp    below, 0, 1, 2, 3
        rsbs    r3, r1, r0, lsr #\highest - \below
        subhs   r0, r0, r1, lsl #\highest - \below
        adc     r2, r2, r2
        .endr
        .endm

@ Goes to the label if the quotient fits in so many bits.
        .macro  if_fits bits, label
        cmp     r1, r0, lsr #\bits
        bhi     \label
        .endm

code    divide_fast                     @ ( n d -- remainder quotient ), truncating
        orrs    r2, r0, r1
        bmi     8f
        .global u_divide_fast
u_divide_fast:                          @ ( n d -- remainder quotient )
        mov     r2, #0
        if_fits 4, 1f
        if_fits 8, 2f
        if_fits 12, 3f
        if_fits 16, 4f
        if_fits 20, 5f
        if_fits 24, 6f
        if_fits 28, 7f
        teq     r1, #0
        moveq   pc, lr
        four_bits 31
7:      four_bits 27
6:      four_bits 23
5:      four_bits 19
4:      four_bits 15
3:      four_bits 11
2:      four_bits 7
1:      .irp    bit, 3, 2, 1
        rsbs    r3, r1, r0, lsr #\bit
        subhs   r0, r0, r1, lsl #\bit
        adc     r2, r2, r2
        .endr
        cmp     r0, r1
        subhs   r0, r0, r1
        adc     r1, r2, r2
        next
8:      signed_by u_divide_fast

code    um_slash_mod_fast               @ ( low high d -- remainder quotient )
        teq     r1, #0
        moveq   r1, r2
        beq     u_divide_fast
        mov     r3, #4
        adds    r0, r0, r0
1:      .rept   8
        adcs    r1, r1, r1
        cmpcc   r1, r2
        subcs   r1, r1, r2
        adcs    r0, r0, r0              @ a bit of the quotient in, and the next of the dividend out
        .endr
        sub     r3, r3, #1
        teq     r3, #0                  @ leaves the carry alone
        bne     1b
        mov     r2, r0
        mov     r0, r1
        mov     r1, r2
        next

code    sm_slash_rem_fast               @ ( low high d -- remainder quotient ), truncating
        teq     r1, r0, asr #31
        moveq   r1, r2
        beq     divide_fast
        double_signed_by um_slash_mod_fast
