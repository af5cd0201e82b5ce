@ Rounding, and conversion to and from IEEE's formats and integers. float.inc has the registers.

        .include "float.inc"

code    float_round                     @ ( F: wide -- r )
        floats  1, 1
        ldmib   slot, {r0-r2}
        mov     rounding, #HALF
        b       float_finish
        .ltorg

code    float_from_integer              @ ( low high head -- ) ( F: -- r ), rounded
        mov     rounding, #HALF
        floats  0, 1
        take    r2
        take    r1
        take    r0
        b       float_normalise
        .ltorg

@ Shifts the result until its top bit is set, and finishes.
code    float_normalise
        teq     r1, #0
        bne     1f
        movs    r1, r0
        andeq   r2, r2, #SIGN
        beq     2f
        mov     r0, #0
        sub     r2, r2, #32
1:      .irp    bits, 16, 8, 4, 2, 1
        cmp     r1, #1 << (32 - \bits)
        movlo   r1, r1, lsl #\bits
        orrlo   r1, r1, r0, lsr #32 - \bits
        movlo   r0, r0, lsl #\bits
        sublo   r2, r2, #\bits
        .endr

@ Rounds the result to nearest even, if that is wanted, and stores it.
        .global float_finish
float_finish:
        teq     rounding, #0
        beq     2f
        bic     r6, r2, #SIGN
        sub     r6, r6, #BIAS - 0x300
        cmp     r6, #0x600
        bhs     3f
        tst     r0, r0, lsr #12         @ carry: the last place is odd
        sbc     r6, rounding, #0
        adds    r0, r0, r6
        adcs    r1, r1, #0
        movcs   r1, #LEADING
        adc     r2, r2, #0
        mov     r0, r0, lsr #11
        mov     r0, r0, lsl #11
2:      float_result
3:      mov     r8, lr                  @ far from 1, it may overflow or lose bits
        bl      pack_double
        mov     lr, r8

@ Stores the double in r1:r0 as the result.
unpack_double:
        and     r2, r1, #SIGN
        bic     r6, r1, #SIGN
        movs    r6, r6, lsr #20
        add     r6, r6, #1
        mov     r1, r1, lsl #11
        orr     r1, r1, r0, lsr #21
        mov     r0, r0, lsl #11
        moveq   r6, #2
        add     r2, r2, r6
        add     r2, r2, #BIAS - 0x400
        moveq   rounding, #0
        beq     float_normalise         @ zero or subnormal
        orr     r1, r1, #LEADING
        cmp     r6, #0x800
        addeq   r2, r2, #SPECIAL - BIAS - 0x400
        float_result

@ Rounds r0 to r2 to a double in r1:r0. Changes r2, r3, r6, r7 and r12.
pack_double:
        and     r3, r2, #SIGN
        bic     r2, r2, #SIGN
        sub     r2, r2, #BIAS - 0x400
        cmp     r2, #0x800
        bge     3f
1:      subs    r2, r2, #2              @ one short, since the leading bit is added to it
        bpl     2f
        rsb     r6, r2, #0
        mov     r2, #0
        shift_down r0, r1
2:      movs    r6, r0, lsl #21
        adc     r6, r6, #0
        cmp     r6, #(1 << 31) + 1      @ carry: round up
        mov     r0, r0, lsr #11
        orr     r0, r0, r1, lsl #21
        adcs    r0, r0, #0
        add     r3, r3, r2, lsl #20
        adc     r1, r3, r1, lsr #11
        next
3:      cmp     r2, #SPECIAL - BIAS
        movlo   r0, #0
        movlo   r1, #LEADING
        mov     r2, #0x800
        b       1b

code    float_fetch                     @ ( addr -- ) ( F: -- r )
        floats  0, 1
        take    r0
        ldr     r1, [r0, #4]
        ldr     r0, [r0]
        b       unpack_double
        .ltorg

code    float_from_bits                 @ ( low high -- ) ( F: -- r )
        floats  0, 1
        take    r1
        take    r0
        b       unpack_double
        .ltorg

code    float_to_bits                   @ ( -- low high ) ( F: r -- )
        floats  1, 0
        ldmib   slot, {r0-r2}
        mov     r8, lr
        bl      pack_double
        give    r0
        give    r1
        mov     pc, r8
        .ltorg

code    float_store                     @ ( addr -- ) ( F: r -- )
        floats  1, 0
        ldmib   slot, {r0-r2}
        mov     r8, lr
        bl      pack_double
        take    r2
        str     r0, [r2]
        str     r1, [r2, #4]
        mov     pc, r8
        .ltorg

code    float_from_single               @ ( x -- ) ( F: -- r )
        floats  0, 1
        take    r1
        and     r2, r1, #SIGN
        mov     r6, r1, lsr #23
        ands    r6, r6, #0xFF
        mov     r1, r1, lsl #8
        orrne   r1, r1, #LEADING
        moveq   r6, #1
        teq     r6, #0xFF
        addeq   r2, r2, #SPECIAL
        addne   r2, r2, #BIAS
        subne   r2, r2, #127
        addne   r2, r2, r6
        mov     r0, #0
        mov     rounding, #0
        teq     r1, #0
        bpl     float_normalise
        float_result
        .ltorg

code    float_to_single                 @ ( -- x ) ( F: r -- )
        floats  1, 0
        ldmib   slot, {r0-r2}
        and     r3, r2, #SIGN
        bic     r2, r2, #SIGN
        sub     r2, r2, #BIAS
        adds    r2, r2, #126            @ one short, since the leading bit is added to it
        rsbmi   r6, r2, #0
        movpl   r6, #0
        movmi   r2, #0
        cmp     r2, #254
        bhs     2f
        shift_down r0, r1
        teq     r0, #0
        orrne   r1, r1, #1
        movs    r6, r1, lsl #24
        adc     r6, r6, #0
        cmp     r6, #(1 << 31) + 1      @ carry: round up
        add     r3, r3, r2, lsl #23
        adc     r0, r3, r1, lsr #8
1:      give    r0
        next
2:      cmp     r2, #SPECIAL - BIAS
        movlo   r6, #0
        orrhs   r6, r0, r1, lsl #1
        orr     r0, r3, #0x7F000000
        orr     r0, r0, #0x00800000
        teq     r6, #0
        orrne   r0, r0, #QUIET >> 8
        b       1b
        .ltorg

@ Drops any fraction. A number that does not fit, or a NaN, gives the nearest end of the range.
code    float_to_integer                @ ( -- d ) ( F: r -- )
        floats  1, 0
        ldmib   slot, {r0-r2}
        bic     r6, r2, #SIGN
        rsb     r6, r6, #BIAS
        adds    r6, r6, #63
        mvnle   r0, r2, asr #31
        eorle   r1, r0, #SIGN
        ble     1f
        cmp     r6, #64
        movhi   r6, #64
        subs    r7, r6, #32
        movhs   r0, r1, lsr r7
        rsblo   r7, r6, #32
        movlo   r0, r0, lsr r6
        orrlo   r0, r0, r1, lsl r7
        mov     r1, r1, lsr r6
        teq     r2, #0
        bpl     1f
        rsbs    r0, r0, #0
        rsc     r1, r1, #0
1:      give    r0
        give    r1
        next
        .ltorg

code    float_truncate                  @ ( F: r1 -- r2 )
        floats  1, 1
        ldmib   slot, {r0-r2}
        bic     r6, r2, #SIGN
        subs    r6, r6, #BIAS
        andlo   r2, r2, #SIGN
        addhs   r6, r6, #1              @ the bits before the point
        movlo   r6, #0
        cmp     r6, #64
        movhs   pc, lr
        mvn     r7, #0
        bic     r1, r1, r7, lsr r6
        subs    r6, r6, #32
        movlo   r0, #0
        bichs   r0, r0, r7, lsr r6
        float_result
        .ltorg
