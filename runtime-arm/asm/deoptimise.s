@ Lets an optimised word go on in its plain code.

        .include "forth.inc"

@ Moves n cells to the return stack, the top one first, and jumps to a step. If the cells hold a frame
@ of locals, then counting from the last, the frame's top half says where it ends and its bottom half
@ where it starts.
code    resume_plain                    @ ( xn ... x1 n frame addr -- )
        push    {lr}
        ldmia   dsp!, {r0-r2}
1:      subs    r2, r2, #1
        ldrhs   r3, [dsp], #4
        strhs   r3, [sp, #-4]!
        bhi     1b
        movs    r2, r1, lsr #16
        moveq   pc, r0
        bic     r1, r1, r2, lsl #16
        add     r2, sp, r2, lsl #2
        ldr     r3, =stacks
        ldr     r12, [r3, #LOCALS]
        str     r12, [r2, #-4]
        add     r1, sp, r1, lsl #2
        str     r1, [r3, #LOCALS]
        mov     pc, r0
        .ltorg
