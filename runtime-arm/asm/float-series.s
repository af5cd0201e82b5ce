@ The inner loops of the transcendental functions. float.inc has the format and the registers.

        .include "float.inc"

@ Sums n terms of a power series by Horner's rule, in fixed point. Each coefficient is two cells, the
@ low one first, with 63 bits after the point. z must be below 1 in magnitude, and each partial sum
@ between 0 and 2.
code    wide_series                     @ ( table stride n -- ) ( F: z -- sum )
        floats  1, 1
        ldmia   dsp!, {r3, r4, r8}
        ldmib   slot, {r0-r2}
        tst     r2, #SPECIAL
        movne   pc, lr
        push    {slot, lr}
        mla     r9, r4, r3, r8
        sub     r9, r9, r4              @ the last coefficient
        bic     r6, r2, #SIGN
        rsb     r6, r6, #BIAS
        sub     r6, r6, #1
        shift_down r0, r1
        push    {r0-r2, r4, r8, r9}
        ldmia   r9, {r3, r4}
1:      bl      long_product
        ldmib   sp, {r2-r5, r7}
        sub     r7, r7, r4
        str     r7, [sp, #20]
        teq     r3, #0
        ldmia   r7, {r3, r4}
        mvnmi   r8, r8                  @ for a negative z
        mvnmi   r0, r0
        mvnmi   r1, r1
        cmp     r8, #1 << 31            @ carry: round up
        adcs    r3, r3, r0
        adc     r4, r4, r1
        teq     r7, r5
        ldmiane sp, {r0, r1}
        bne     1b
        add     sp, sp, #24
        pop     {slot, lr}
        mov     r0, r3
        mov     r1, r4
        mov     r2, #BIAS
        mov     rounding, #0
        b       float_normalise
        .ltorg

@ Divides a double by pi/2, giving the nearest whole number, modulo 4, and the signed fraction left.
@ It must be finite, and at least 1/2. Its 53 bits are multiplied by just those 192 bits of 2/pi that
@ matter, so the fraction keeps 64 good bits however large the angle is.
code    wide_quadrant                   @ ( -- n ) ( F: angle -- fraction )
        floats  1, 1
        push    {slot, lr}
        ldmib   slot, {r3-r5}
        mov     r3, r3, lsr #11
        orr     r3, r3, r4, lsl #21
        mov     r4, r4, lsr #11
        sub     r5, r5, #BIAS - 0x100
        sub     r5, r5, #0x100 - 10     @ the place in the table of the first bit that matters
        and     r6, r5, #31
        adr     r7, two_over_pi
        mov     r5, r5, lsr #5
        add     r7, r7, r5, lsl #2
        add     r5, r7, #16
        mov     r8, #0
        mov     r9, #0
1:      push    {r3-r9}                 @ r9:r8 carries from one 64 bits to the next
        ldmia   r5, {r1, r2, r7}
        rsb     r8, r6, #32
        mov     r1, r1, lsl r6
        orr     r1, r1, r2, lsr r8
        mov     r0, r2, lsl r6
        orr     r0, r0, r7, lsr r8
        bl      long_product
        pop     {r3-r7, r9, r12}
        adds    r2, r2, r9
        adcs    r12, r8, r12
        adcs    r8, r0, #0
        adc     r9, r1, #0
        push    {r2, r12}
        teq     r5, r7
        sub     r5, r5, #8
        bne     1b

        pop     {r0, r1, r3-r6, slot, lr} @ the top 128 bits are r1:r0:r4:r3, two of them whole
        add     r5, r1, #1 << 29
        mov     r5, r5, lsr #30
        give    r5
        mov     r2, #BIAS
        add     r2, r2, #1
        tst     r1, #1 << 29
        orrne   r2, r2, #SIGN
        .irp    part, r0, r1, r3, r4
        mvnne   \part, \part
        .endr
        bic     r1, r1, #3 << 30
2:      sub     r2, r2, #1
        adds    r3, r3, r3
        adcs    r4, r4, r4
        adcs    r0, r0, r0
        adcs    r1, r1, r1
        bpl     2b
        float_result
        .ltorg

@ The bits of 2/pi, the first first, after 64 zeros.
two_over_pi:
        .word   0, 0, 0xA2F9836E, 0x4E441529, 0xFC2757D1, 0xF534DDC0, 0xDB629599, 0x3C439041
        .word   0xFE5163AB, 0xDEBBC561, 0xB7246E3A, 0x424DD2E0, 0x06492EEA, 0x09D1921C, 0xFE1DEB1C, 0xB129A73E
        .word   0xE88235F5, 0x2EBB4484, 0xE99C7026, 0xB45F7E41, 0x3991D639, 0x835339F4, 0x9C845F8B, 0xBDF9283B
        .word   0x1FF897FF, 0xDE05980F, 0xEF2F118B, 0x5A0A6D1F, 0x6D367ECF, 0x27CB09B7, 0x4F463F66, 0x9E5FEA2D
        .word   0x7527BAC7, 0xEBE5F17B, 0x3D0739F7, 0x8A5292EA, 0x6BFB5FB1, 0x1F8D5D08, 0x56033046, 0xFC7B6BAB
