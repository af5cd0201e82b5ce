@ Routines that search text and the dictionary. They take and give cells in r0 upwards.

        .include "forth.inc"

@ ( addr length char -- addr' length' ), stepping on while comparing with the character gives the
@ condition. If the character is a space, so is any control character.
        .macro  stepper name, condition
code    \name
        teq     r2, #' '
        moveq   r12, r2
        movne   r12, #0
1:      teq     r1, #0
        moveq   pc, lr
        ldrb    r3, [r0]
        cmp     r3, r12
        movlo   r3, r12
        teq     r3, r2
        add\condition r0, r0, #1
        sub\condition r1, r1, #1
        b\condition 1b
        next
        .endm

        stepper skip, eq
        stepper scan, ne

        .equ    LINK, -10               @ the fields of a header, from its name token
        .equ    LENGTH, -1
        .equ    SMUDGE, 0x20

@ Makes a letter a capital, unless r3 is zero.
        .macro  fold register
        sub     r6, \register, #'a'
        cmp     r6, #26
        biclo   \register, \register, r3
        .endm

@ Finds the newest visible name in a chain. `case` is 0x20 to ignore case, or 0.
code    find_in_chain                   @ ( addr length nt case -- nt | 0 )
        push    {r4-r6, lr}
1:      teq     r2, #0
        beq     4f
        ldrb    r12, [r2, #LENGTH]
        teq     r12, r1
2:      ldrne   r2, [r2, #LINK]
        bne     1b
        ldrb    r4, [r2]
        tst     r4, #SMUDGE
        bne     2b
3:      ldrb    r4, [r2, r12]
        subs    r12, r12, #1
        bmi     4f
        ldrb    r5, [r0, r12]
        fold    r4
        fold    r5
        teq     r4, r5
        beq     3b
        b       2b
4:      mov     r0, r2
        pop     {r4-r6, pc}
