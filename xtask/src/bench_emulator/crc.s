@ Shifts, flags, conditions and multiplication: a CRC, bit by bit, of pseudo-random words.

        ldr     r4, =0xEDB88320
        ldr     r5, =1664525
        mov     r0, #0
        mov     r1, #1
        mov     r7, #0x100000
word:   mla     r1, r5, r1, r7
        eor     r0, r0, r1, ror r7
        mov     r2, #32
bit:    movs    r0, r0, lsr #1
        eorcs   r0, r0, r4
        subs    r2, r2, #1
        bne     bit
        subs    r7, r7, #1
        bne     word
        mov     r1, #DATA
        str     r0, [r1]
        b       done
        .ltorg
done:
