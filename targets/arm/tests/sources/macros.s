@ Macros, repetition and conditions.

        .macro  bytes first, second=2 third = 3
        .byte   \first, \second, \third
        .endm
        bytes   1
        bytes   4, , 6
        bytes   7 8 9
        bytes   1 + 1, (2 + 3) * 2
        bytes   third=5, first=4
        BYTES   "1 + 2", 'a'

        .macro  text name:req, string, rest:vararg
\name\()_text: .asciz "\string"
.Lmark\@: .byte \@, \rest
        .endm
        text    one, "a, b; c", 1, 2
        text    two, "say \"so\"", 3

        .macro  quote all:vararg
        .ascii  "\all"
        .endm
        quote   1,  2 + 3, a  b, (c) - d

        .macro  countdown n
        .if     \n == 0
        .exitm
        .endif
        .byte   \n
        countdown \n-1
        .endm
        countdown 3

        .macro  maker name, value
        .macro  \name
        .byte   \value
        .endm
        .endm
        maker   five, 5
        five
        .purgem five
        maker   five, 55
        five

        .rept   2
        .irp    n, 1, 2 3
        .byte   \n
        .endr
        .endr
        .rept   0
        .err
        .endr
        .irpc   digit, 123
        .byte   \digit
        .endr

        .irp    n, 0, 1, 2
        .if     \n == 0
        .byte   10
        .elseif \n == 1
        .ifdef  missing ; .err ; .else ; .byte 11 ; .endif
        .else
        .byte   12
        .endif
        .endr
        .ifb ; .byte 1 ; .endif
        .ifnb x ; .byte 2 ; .endif
        .ifc a, a ; .byte 3 ; .endif
        .ifnc a, b ; .byte 4 ; .endif
        .ifeqs "a", "a" ; .byte 5 ; .endif
        .ifndef one_text ; .byte 6 ; .endif
        .iflt -1 ; .byte 7 ; .endif
        .end
        this is never read
