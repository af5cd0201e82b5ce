@ The routines that gcc's code calls without being asked to, for objects given to --link.

        .include "forth.inc"

@ The ARM EABI wants the quotient in r0 and the remainder in r1.
        .macro  divider name, routine
code    __aeabi_\name\()mod
        .global __aeabi_\name
__aeabi_\name:
        push    {r4, lr}
        bl      \routine
        mov     r2, r0
        mov     r0, r1
        mov     r1, r2
        pop     {r4, pc}
        .endm

        divider idiv, divide
        divider uidiv, u_divide

code    __aeabi_lmul                    @ ( low1 high1 low2 high2 -- low high )
        push    {r4, lr}
        mul     r4, r0, r3
        mla     r4, r1, r2, r4
        mov     r1, r2
        bl      um_star
        add     r1, r1, r4
        pop     {r4, pc}

code    memset                          @ ( addr byte count -- addr )
        push    {r0, lr}
        mov     r3, r1
        mov     r1, r2
        mov     r2, r3
        bl      fill
        pop     {r0, pc}

code    memmove                         @ ( to from count -- to )
        .global memcpy
memcpy: push    {r0, lr}
        sub     r3, r0, r1
        mov     r0, r1
        ldr     r1, [sp]
        cmp     r3, r2
        adr     lr, 1f
        blo     cmove_up
        b       cmove
1:      pop     {r0, pc}

code    memcmp                          @ ( addr1 addr2 count -- difference )
1:      subs    r2, r2, #1
        movlo   r0, #0
        movlo   pc, lr
        ldrb    r3, [r0], #1
        ldrb    r12, [r1], #1
        subs    r3, r3, r12
        beq     1b
        mov     r0, r3
        next

code    strlen                          @ ( addr -- count )
        add     r1, r0, #1
1:      ldrb    r2, [r0], #1
        teq     r2, #0
        bne     1b
        sub     r0, r0, r1
        next
