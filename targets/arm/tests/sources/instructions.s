@ Each way to spell an instruction.

        .syntax unified
        .arm
top     .req    r10
        .equ    CELL, 4

@ Short forms and other names.
        add     r0, #1
        ADD     R0, R1
        add     r0, r1, 2
        add     top, TOP, a1, asl #2
        mov     v1, sb ; mov sl, fp ; mov ip, v8
        mul     r0, r1
        lsl     r0, r1, #3
        lsrs    r0, #32
        asrne   r0, r1, r2
        ror     r0, r1
        lsr     r0, r1, #0
        rrxs    r0, r1
        neg     r0, r1
        nop
        nopne
        addal   r0, r0, #1, 2
        swi     0x20000 + 3
        svceq   #LATER
        bls     .
        blls    .
        bllo    .+8

@ An immediate that fits only when it is negated or inverted.
        mov     r0, #-1
        mvn     r0, #0xFFFFFF00
        add     r0, r1, #-4
        subs    r0, r1, #-256
        and     r0, r1, #~3
        bic     r0, r1, #0xFFFF00FF
        cmp     r0, #-1
        cmn     r0, #-2
        adc     r0, r1, #-1
        sbc     r0, r1, #-2
        add     r0, r0, #0x80000000
        bic     r0, r0, #0xFC000003

@ Addresses.
        ldr     r0, [r1]
        ldr     r0, [r1]!
        ldr     r0, [r1, #-0]
        ldr     r0, [r1, #-CELL + 8]
        ldr     r0, [r1, #-CELL + 4]
        ldr     r0, [r1, -CELL]
        ldr     r0, [r1, #LATER]!
        ldr     r0, [r1, +r2]
        ldrb    r0, [r1, -r2, lsl #2]!
        strb    r0, [r1], #-1
        str     r0, [r1], -r2, rrx
        ldrt    r0, [r1]
        strbt   r0, [r1], #1
back:   ldr     r0, back
        ldr     r0, .+8
        strb    r0, ahead + 1
        adr     r0, back
        adr     r0, .+8
        adrne   r0, ahead
        adrl    r0, back
        adrlne  r0, back
        adrl    r0, back + 0x1234
        adrleq  r0, back - 0x2345
        .irp    distance, 0x1001, 0x101, 0x40004, 0xFF00FF, 0x3FFFC, 0x10000001, 0x1000
        adrl    r0, . + 8 + \distance
        adrl    r0, . + 8 - \distance
        .endr
        push    {r0}
        pop     {pc}
        pushne  {r0-r3, top, lr}
        pop     {r0, r1}
        stmfd   sp!, {r0}
        .irp    mode, ia, ib, da, db, fd, fa, ed, ea
        ldm\mode r0, {r1, r2}
        stm\mode\()ne r0!, {r1-r2}
        .endr
        mcr     15, 0, r0, cr1, cr2
        ldc     p1, c0, ahead
ahead:  .inst   0xE1A00000

@ The older order of suffixes.
        .syntax divided
        addeqs  r0, r0, r1
        ldrneb  r0, [r1]
        ldrhsb  r0, [r1]
        ldmeqfd sp!, {r0, pc}
        mullss  r0, r1, r2

        .unreq  top
        .equ    LATER, 12
