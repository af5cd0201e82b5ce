@ Moving numbers about on the float stack, and looking at their parts. float.inc has the format.

        .include "float.inc"

code    float_drop                      @ ( F: r -- )
        floats  1, 0
        next
        .ltorg

code    float_dup                       @ ( F: r -- r r )
        floats  1, 2
        ldmib   slot!, {r0-r2}
        float_result
        .ltorg

code    float_over                      @ ( F: r1 r2 -- r1 r2 r1 )
        floats  2, 3
        ldmib   slot, {r0-r2}
        add     slot, slot, #2 * ITEM
        float_result
        .ltorg

code    float_swap                      @ ( F: r1 r2 -- r2 r1 )
        floats  2, 2
        ldmib   slot, {r0-r5}
        stmib   slot!, {r3-r5}
        float_result
        .ltorg

code    float_rot                       @ ( F: r1 r2 r3 -- r2 r3 r1 )
        floats  3, 3
        ldmib   slot, {r0-r8}
        stmib   slot!, {r3-r8}
        float_result
        .ltorg

code    wide_fetch                      @ ( addr -- ) ( F: -- r ), from three cells
        floats  0, 1
        take    r0
        ldmia   r0, {r0-r2}
        float_result
        .ltorg

code    float_item                      @ ( -- addr ) ( F: r -- r ), its three cells
        floats  1, 1
        add     r0, slot, #4
        give    r0
        next
        .ltorg

code    float_negate                    @ ( F: r -- -r )
        floats  1, 1
        ldr     r2, [slot, #ITEM]
        eor     r2, r2, #SIGN
        str     r2, [slot, #ITEM]
        next
        .ltorg

code    wide_scale                      @ ( n -- ) ( F: r -- r*2^n )
        floats  1, 1
        take    r3
        ldmib   slot, {r0-r2}
        tst     r2, #SPECIAL
        addeq   r2, r2, r3
        teq     r1, #0
        strne   r2, [slot, #ITEM]
        next
        .ltorg

code    float_compare                   @ ( -- n ) ( F: r1 r2 -- ), 1 less, 2 equal, 4 greater, 0 unordered
        floats  2, 0
        ldmib   slot, {r0-r5}
        orr     r6, r2, r5
        tst     r6, #SPECIAL
        bne     3f
1:      mov     r7, #2
        orrs    r12, r1, r4             @ the two zeros are equal
        beq     2f
        cmp     r2, r5
        cmpeq   r1, r4
        cmpeq   r0, r3
        beq     2f
        movlo   r7, #1
        movhi   r7, #4
        tst     r6, #SIGN
        eorne   r7, r7, #1 + 4
2:      give    r7
        next
3:      test_nan r0, r1, r2
        bne     4f
        test_nan r3, r4, r5
        beq     1b
4:      mov     r7, #0
        b       2b
        .ltorg
