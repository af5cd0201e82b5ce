@ Subroutine-threaded code: a list of calls to tiny routines that work on a stack in memory.

        mov     r12, #DATA
        add     r12, r12, #DATA_SIZE
        mov     r0, #1
        mov     r7, #0x500000
again:  bl      duplicate
        bl      duplicate
        bl      increment
        bl      exchange
        bl      plus
        bl      plus
        subs    r7, r7, #1
        bne     again
        str     r0, [r12, #-16]
        b       done

duplicate:
        str     r0, [r12, #-4]!
        mov     pc, lr
increment:
        add     r0, r0, #1
        mov     pc, lr
exchange:
        ldr     r1, [r12]
        str     r0, [r12]
        mov     r0, r1
        mov     pc, lr
plus:   ldr     r1, [r12], #4
        add     r0, r0, r1
        mov     pc, lr
done:
