@ The doer of a deferred word.

        .include "forth.inc"

@ The action returns straight to the deferred word's caller, whose return address is in r12.
code    do_defer                        @ ( i*x -- j*x )
        operand
        mov     lr, r12
        mov     pc, r0
