@ Which references are left to the linker, and through which symbol.

        .section .text.caller, "ax", %progbits
        .global exported, other_exported, declared
        .weak   optional, replaceable
        .type   routine, %function
        nop
local:  nop
exported:
        bl      exported
routine:
        bl      routine
        .size   routine, . - routine
replaceable:
        b       replaceable
1:      b       1b
        b       1f
1:      b       local
        b       alias
        .irp    target, other, .Lother, other_routine, other_exported, missing, optional
        b       \target
        bl      \target + 4
        blne    \target
        .word   \target, \target - 8, \target - ., \target - local
        .endr
        .word   local, exported, routine, alias, 1b, .
        bl      0x8000
        adr     r0, exported
        ldr     r0, exported
        .equ    alias, exported + 4

        .section .text.callee
        nop
other:  nop
.Lother:
        nop
        .type   other_routine, %function
other_routine:
        nop
other_exported:
        .byte   1
