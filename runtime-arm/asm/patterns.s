@ The primitives that take an operand, for the resident compiler and SEE.
@
@ An entry is the primitive's address, its kind of step, and a count of bytes of code. SPEED plants
@ that code in place of the call: its first cell becomes a call of check_stacks in a jump backwards,
@ and its one branch is aimed at the target. The library's resident/steps.fth has the same kinds.

        .include "forth.inc"

        .equ    NUMBER_STEP, 1
        .equ    BRANCH_STEP, 2
        .equ    TEST_STEP, 3
        .equ    LOOP_STEP, 4
        .equ    PLUS_LOOP_STEP, 5
        .equ    TEXT_STEP, 6
        .equ    ASSIGN_STEP, 7
        .equ    LOCAL_STEP, 8
        .equ    NARROW, 16

@ An entry with no code.
        .macro  entry primitive, kind
        .word   \primitive, \kind, 0
        .endm

@ An entry whose code follows, up to the label 2.
        .macro  pattern primitive, kind
        .word   \primitive, \kind, 2f - 1f
1:      mov     r0, r0
        .endm

@ Goes round again with r1 as the index if the condition holds, or else ends the loop.
        .macro  repeat_if condition
        str     r1, [sp]
        b\condition 1b
        add     sp, sp, #8
2:
        .endm

        .macro  unit_loop primitive, condition
        pattern \primitive, LOOP_STEP
        ldmia   sp, {r1, r2}
        add     r1, r1, #1
        cmp     r1, r2
        repeat_if \condition
        .endm

code    patterns                        @ ( -- addr )
        adr     r0, 3f
        give    r0
        next

3:      entry   literal, NUMBER_STEP

        pattern branch, BRANCH_STEP
        b       1b
2:
        pattern zero_branch, TEST_STEP
        take    r0
        teq     r0, #0
        beq     1b
2:
        unit_loop loop, ne
        unit_loop signed_loop, lt

        pattern plus_loop, PLUS_LOOP_STEP
        take    r3
        ldmia   sp, {r1, r2}
        sub     r2, r1, r2
        add     r2, r2, #1 << 31
        adds    r2, r2, r3
        add     r1, r1, r3
        repeat_if vc

        pattern signed_plus_loop, PLUS_LOOP_STEP
        take    r3
        ldmia   sp, {r1, r2}
        add     r1, r1, r3
        cmp     r1, r2
        mvnlt   r3, r3
        cmp     r3, #0
        repeat_if lt

        entry   fig_plus_loop, PLUS_LOOP_STEP
        entry   unsigned_plus_loop, PLUS_LOOP_STEP
        entry   text, TEXT_STEP
        entry   assign, ASSIGN_STEP
        entry   locals, LOCAL_STEP
        entry   unlocals, LOCAL_STEP
        entry   local_fetch, LOCAL_STEP
        entry   local_store, LOCAL_STEP
        entry   literal_16, NUMBER_STEP + NARROW
        entry   branch_16, BRANCH_STEP + NARROW
        entry   zero_branch_16, TEST_STEP + NARROW
        entry   signed_loop_16, LOOP_STEP + NARROW
        entry   signed_plus_loop_16, PLUS_LOOP_STEP + NARROW
        entry   fig_plus_loop_16, PLUS_LOOP_STEP + NARROW
        entry   unsigned_plus_loop_16, PLUS_LOOP_STEP + NARROW
        .word   0
