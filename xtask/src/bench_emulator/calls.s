@ Calls and multiple transfers: a Fibonacci number by recursion.

        mov     sp, #DATA
        add     sp, sp, #DATA_SIZE
        mov     r0, #34
        mov     r4, #0
        bl      fibonacci
        mov     r1, #DATA
        str     r0, [r1]
        b       done

fibonacci:
        cmp     r0, #2
        movlo   pc, lr
        bic     lr, lr, #0xFC000003     @ leave the same words on the stack in every mode
        push    {r4, lr}
        sub     r4, r0, #2
        sub     r0, r0, #1
        bl      fibonacci
        mov     r1, r0
        mov     r0, r4
        mov     r4, r1
        bl      fibonacci
        add     r0, r0, r4
        pop     {r4, pc}
done:
