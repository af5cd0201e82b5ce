@ Primitives that rearrange the data stack. LDM and STM put the top item in the lowest register.

        .include "forth.inc"

code    dup                             @ ( a -- a a )
        ldr     r0, [dsp]
        give    r0
        next

code    query_dup                       @ ( a -- a a | 0 )
        ldr     r0, [dsp]
        teq     r0, #0
        strne   r0, [dsp, #-4]!
        next

code    drop                            @ ( a -- )
        add     dsp, dsp, #4
        next

code    swap                            @ ( a b -- b a )
        ldmia   dsp, {r1, r2}
        mov     r0, r2
        stmia   dsp, {r0, r1}
        next

code    over                            @ ( a b -- a b a )
        ldr     r0, [dsp, #4]
        give    r0
        next

code    nip                             @ ( a b -- b )
        take    r0
        result

code    tuck                            @ ( a b -- b a b )
        ldmia   dsp!, {r0, r1}
        mov     r2, r0
        stmdb   dsp!, {r0-r2}
        next

code    rot                             @ ( a b c -- b c a )
        ldmia   dsp, {r1-r3}
        mov     r0, r3
        stmia   dsp, {r0-r2}
        next

code    minus_rot                       @ ( a b c -- c a b )
        ldmia   dsp, {r0-r2}
        mov     r3, r0
        stmia   dsp, {r1-r3}
        next

code    two_dup                         @ ( a b -- a b a b )
        ldmia   dsp, {r0, r1}
        stmdb   dsp!, {r0, r1}
        next

code    two_drop                        @ ( a b -- )
        add     dsp, dsp, #8
        next

code    two_swap                        @ ( a b c d -- c d a b )
        ldmia   dsp!, {r0-r3}
        stmdb   dsp!, {r0, r1}
        stmdb   dsp!, {r2, r3}
        next

code    two_over                        @ ( a b c d -- a b c d a b )
        ldmia   dsp, {r0-r3}
        stmdb   dsp!, {r2, r3}
        next

code    pick                            @ ( xu .. x0 u -- xu .. x0 xu )
        take    r0
        ldr     r0, [dsp, r0, lsl #2]
        give    r0
        next

code    roll                            @ ( xu .. x0 u -- .. x0 xu )
        take    r1
        add     r1, dsp, r1, lsl #2
        ldr     r0, [r1]
1:      cmp     r1, dsp
        ldrhi   r2, [r1, #-4]
        strhi   r2, [r1], #-4
        bhi     1b
        result

code    sp_fetch                        @ ( -- addr )
        mov     r0, dsp
        give    r0
        next

code    sp_store                        @ ( addr -- )
        ldr     dsp, [dsp]
        next
