@ Add, subtract, multiply, divide and square root. float.inc has the format and the registers.
@ Each finds 64 bits of its result and whether any more are set, which is enough to round correctly.

        .include "float.inc"

operation subtract, 2                   @ ( F: r1 r2 -- r3 )
        test_nan r3, r4, r5
        eoreq   r5, r5, #SIGN
        str     r5, [slot, #2 * ITEM]
        b       sum
        .ltorg

operation add, 2                        @ ( F: r1 r2 -- r3 )
sum:    bic     r6, r2, #SIGN
        bic     r7, r5, #SIGN
        subs    r6, r6, r7
        cmpeq   r1, r4
        cmpeq   r0, r3
        rsblo   r6, r6, #0              @ put the greater magnitude first
        ldmiblo slot, {r3-r5}
        addlo   r7, slot, #ITEM
        ldmiblo r7, {r0-r2}
        tst     r2, #SPECIAL
        bne     2f
        shift_down r3, r4
        teq     r2, r5
        bmi     1f
        adds    r0, r0, r3
        adcs    r1, r1, r4
        bcc     float_finish
        add     r2, r2, #1
        movs    r1, r1, rrx
        movs    r0, r0, rrx
        orrcs   r0, r0, #1
        b       float_finish
1:      subs    r0, r0, r3
        sbcs    r1, r1, r4
        bmi     float_finish
        teqeq   r0, #0
        moveq   r2, #0                  @ x - x is +0
        b       float_normalise
2:      eor     r6, r2, r5
        teq     r6, #SIGN               @ infinities of opposite signs
        orreq   r1, r1, #QUIET
        float_result
        .ltorg

operation multiply, 2                   @ ( F: r1 r2 -- r3 )
        orr     r6, r2, r5
        and     r7, r1, r4
        bics    r7, r7, r6, lsl #15     @ negative unless one is zero or SPECIAL
        bpl     special_product
        add     r2, r2, r5
        sub     r2, r2, #BIAS
        push    {r2, rounding, slot, lr}
        bl      long_product
        mov     r3, r8
        mov     r4, r2
        pop     {r2, rounding, slot, lr}
        teq     r1, #0
        addmi   r2, r2, #1
        bmi     1f
        adds    r3, r3, r3
        adcs    r0, r0, r0
        adc     r1, r1, r1
1:      orrs    r3, r3, r4
        orrne   r0, r0, #1
        b       float_finish
        .ltorg

@ The product of two numbers, of which at least one is zero, infinite or a NaN.
code    special_product
        test_nan r0, r1, r2
        movne   pc, lr
        test_nan r3, r4, r5
        stmibne slot, {r3-r5}
        movne   pc, lr
        orr     r6, r2, r5
        tst     r1, r4
        movmi   r1, #LEADING
        movpl   r1, #LEADING | QUIET    @ zero times infinity
        ands    r6, r6, #SPECIAL
        moveq   r1, #0
        mov     r0, #0
        eor     r2, r2, r5
        and     r2, r2, #SIGN
        orr     r2, r2, r6
        float_result

@ Multiplies a cell by one whose low half is in `part` and whose high half is in r5. Those are the
@ operands that set MUL's time, so a short second factor is quick.
        .macro  cell_product low, high, factor, part
        mov     r6, \factor, lsr #16
        bic     r7, \factor, r6, lsl #16
        mul     \low, r7, \part
        mul     \high, r7, r5
        mul     r7, r6, \part
        adds    r7, r7, \high
        mul     \high, r6, r5
        addcs   \high, \high, #1 << 16
        adds    \low, \low, r7, lsl #16
        adc     \high, \high, r7, lsr #16
        .endm

@ r1:r0:r8:r2 = r1:r0 * r4:r3. Changes r3 to r9, and r12.
code    long_product
        movs    r2, r3
        moveq   r8, #0
        moveq   r9, #0
        beq     1f
        mov     r5, r3, lsr #16
        bic     r3, r3, r5, lsl #16
        cell_product r2, r8, r0, r3
        cell_product r9, r12, r1, r3
        adds    r8, r8, r9
        adc     r9, r12, #0
1:      mov     r5, r4, lsr #16
        bic     r4, r4, r5, lsl #16
        cell_product r3, r12, r0, r4
        cell_product r0, r1, r1, r4
        adds    r8, r8, r3
        adcs    r0, r0, r12
        adc     r1, r1, #0
        adds    r0, r0, r9
        adc     r1, r1, #0
        next

@ Adds so many bits to the quotient in r9:r8. The digit is estimated from the reciprocal in r6, and
@ may be one too few, so the remainder in r1:r0 stays below twice the divisor in r4:r5:r3.
        .macro  quotient_digit bits
        mov     r12, r1, lsr #16
        mul     r7, r6, r12
        mov     r7, r7, lsr #30 - \bits
        mov     r1, r1, lsl #\bits
        orr     r1, r1, r0, lsr #32 - \bits
        mul     r12, r3, r7
        rsbs    r0, r12, r0, lsl #\bits
        mul     r12, r4, r7
        sbc     r1, r1, r12
        mul     r12, r5, r7
        subs    r0, r0, r12, lsl #16
        sbc     r1, r1, r12, lsr #16
        .endm

operation divide, 2                     @ ( F: r1 r2 -- r3 )
        orr     r6, r2, r5
        and     r7, r1, r4
        bics    r7, r7, r6, lsl #15
        bpl     3f
        push    {rounding, slot, lr}
        sub     r2, r2, r5
        add     r2, r2, #BIAS
        movs    r4, r4, lsr #1          @ halve the divisor, and the dividend unless it is the less
        mov     r3, r3, rrx
        movs    r7, r1, lsr #1
        mov     r6, r0, rrx
        cmp     r7, r4
        cmpeq   r6, r3
        movhs   r0, r6
        movhs   r1, r7
        sublo   r2, r2, #1

        add     r5, r4, #1              @ the reciprocal is 2^46 / (r4 + 1)
        mov     r7, #1 << 31
        mov     r6, #1 << 16
1:      .rept   4
        cmp     r7, r5
        subhs   r7, r7, r5
        adcs    r6, r6, r6
        mov     r7, r7, lsl #1
        .endr
        bcc     1b

        mov     r5, r3, lsr #16
        bic     r3, r3, r5, lsl #16
        quotient_digit 11
        mov     r8, r7
        mov     r9, #0
        mov     lr, #4
2:      quotient_digit 13
        mov     r9, r9, lsl #13
        orr     r9, r9, r8, lsr #32 - 13
        adds    r8, r7, r8, lsl #13
        adc     r9, r9, #0
        subs    lr, lr, #1
        bne     2b

        orr     r3, r3, r5, lsl #16
        subs    r6, r0, r3
        sbcs    r7, r1, r4
        orrlo   r6, r0, r1
        orrhs   r6, r6, r7
        adcs    r0, r8, #0
        adc     r1, r9, #0
        teq     r6, #0
        orrne   r0, r0, #1
        pop     {rounding, slot, lr}
        b       float_finish

3:      orrs    r6, r3, r4, lsl #1      @ multiply instead, with zero and infinity exchanged
        bne     special_product
        bics    r6, r5, #SIGN
        teqne   r6, #SPECIAL
        eoreq   r4, r4, #LEADING
        eoreq   r5, r5, #SPECIAL
        b       special_product
        .ltorg

@ Finds 61 bits, one at a time. r1:r0 is the remainder, r4:r3 twice the root so far, and r5 the bit
@ being tried, each with 60 bits after the point.
operation root, 1                       @ ( F: r1 -- r2 )
        teq     r1, #0
        moveq   pc, lr
        tst     r2, #SIGN
        tsteq   r2, #SPECIAL
        bne     3f
        add     r2, r2, #BIAS
        movs    r2, r2, lsr #1
        movcc   r6, #3
        movcs   r6, #2
        rsb     r7, r6, #32
        mov     r0, r0, lsr r6
        orr     r0, r0, r1, lsl r7
        mov     r1, r1, lsr r6
        mov     r3, #0
        mov     r4, #0
        mov     r5, #1 << 28
1:      add     r6, r4, r5
        cmp     r1, r6
        subhs   r1, r1, r6
        addhs   r4, r6, r5
        adds    r0, r0, r0
        adc     r1, r1, r1
        movs    r5, r5, lsr #1
        bne     1b
        mov     r5, #1 << 31
2:      add     r6, r3, r5
        subs    r7, r0, r6
        sbcs    r12, r1, r4
        movhs   r0, r7
        movhs   r1, r12
        addshs  r3, r6, r5
        addcs   r4, r4, #1
        adds    r0, r0, r0
        adc     r1, r1, r1
        movs    r5, r5, lsr #1
        bne     2b
        orrs    r0, r0, r1
        mov     r0, r3, lsl #2
        orrne   r0, r0, #1
        mov     r1, r4, lsl #2
        orr     r1, r1, r3, lsr #30
        b       float_finish
3:      tst     r2, #SPECIAL            @ a new NaN must have no low bits, which rounding would carry
        moveq   r0, #0
        moveq   r1, #LEADING
        tst     r2, #SIGN
        orrne   r1, r1, #QUIET
        and     r2, r2, #SIGN
        orr     r2, r2, #SPECIAL
        float_result
        .ltorg
