@ Data, expressions and layout.

/* A comment
   of two lines */ .byte 1, -1, 255  // and another
# and another
        .byte   'a', 'b, '\n', ';', '@', '"', '\\', '\'', ' '
        .ascii  "a;b@c /* d */", "\t\"\\\0\101\x41\18"
        .asciz  "one", "two"
        .hword  0x1234, -2
        .quad   -2
        .align
        .word   10, 0x1f, 0b101, 017, 0
        .word   1 + 2 * 3, (1 + 2) * 3, 1 + 2 & 4, 1 << 2 + 1, 6 | 1 ^ 3, 2 * 3 << 1
        .word   -7 / 2, -7 % 2, 1 << 31 >> 31, ~5, !5, !0, - -1, +1
        .word   1 < 2, 2 <= 1, 1 == 1, 1 != 1, 1 <> 2, 3 > 2, 3 >= 4, 1 + 1 == 2
        .word   2 && 3, 0 || 5, 1 || 0 && 0
first:  .word   last - first, (last - first) / 4, . - first, last > first
        .byte   last - first
        .space  3
        .space  2, 0xAA
        .fill   2, 2, 0x1234
        .balign 16
        .byte   1
        .balign 8, 0xFF
        .byte   1
        .p2align 1
        .org    first + 64
last:   .org    0x140, 7
        . = . + 2

@ A use sees the value in force where it is written.
        .byte   count
count = 1
        .byte   count
        .set    count, count + 1
        .byte   count
        .equiv  once, last - first

        .subsection 2
late:   .byte   3
        .balign 8
later:  .word   later - late
        .subsection 1
        .byte   2
        .previous
        .byte   4

        .data
        .byte   1
        .balign 8
        .byte   2
        .pushsection .rodata.table
        .word   5
        .popsection
        .byte   3
        .bss
        .space  10
        .align  3
        .word   0
        .section .stack, "aw", %nobits
        .skip   64
        .comm   shared, 12, 4
