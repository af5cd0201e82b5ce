@ Byte loads and stores in short loops: the sieve of Eratosthenes, many times over.

        mov     r0, #DATA
        mov     r5, #1
        mov     r6, #0
        mov     r7, #400
again:  mov     r1, #DATA_SIZE
fill:   subs    r1, r1, #1
        strb    r5, [r0, r1]
        bne     fill
        mov     r1, #2
try:    ldrb    r2, [r0, r1]
        teq     r2, #0
        addne   r3, r1, r1
        beq     next
strike: cmp     r3, #DATA_SIZE
        strblo  r6, [r0, r3]
        addlo   r3, r3, r1
        blo     strike
next:   add     r1, r1, #1
        cmp     r1, #DATA_SIZE
        blo     try
        subs    r7, r7, #1
        bne     again
