@ Primitives for single-cell arithmetic, logic and comparison, and routines that add doubles.

        .include "forth.inc"

@ ( a b -- c ), by one instruction that makes r0 from r0 and r1.
        .macro  binary name, instruction
code    \name
        operands
        \instruction
        result
        .endm

        binary  add,      "add r0, r0, r1"
        binary  subtract, "sub r0, r0, r1"
        binary  multiply, "mul r0, r1, r0"
        binary  and,      "and r0, r0, r1"
        binary  or,       "orr r0, r0, r1"
        binary  xor,      "eor r0, r0, r1"
        binary  lshift,   "mov r0, r0, lsl r1"
        binary  rshift,   "mov r0, r0, lsr r1"
        binary  arshift,  "mov r0, r0, asr r1"

@ ( a -- b ), by one instruction that changes r0.
        .macro  unary name, instruction
code    \name
        ldr     r0, [dsp]
        \instruction
        result
        .endm

        unary   negate,    "rsb r0, r0, #0"
        unary   invert,    "mvn r0, r0"
        unary   one_plus,  "add r0, r0, #1"
        unary   one_minus, "sub r0, r0, #1"
        unary   cell_plus, "add r0, r0, #4"
        unary   cells,     "mov r0, r0, lsl #2"
        unary   zero_less, "mov r0, r0, asr #31"

@ ( a b -- flag ), true if the condition holds between a and b.
        .macro  compare name, condition
code    \name
        operands
        cmp     r0, r1
        mov     r0, #0
        mvn\condition r0, #0
        result
        .endm

        compare equal, eq
        compare not_equal, ne
        compare less, lt
        compare greater, gt
        compare u_less, lo

code    zero_equal                      @ ( a -- flag )
        ldr     r0, [dsp]
        subs    r0, r0, #1              @ borrows only from zero
        sbc     r0, r0, r0
        result

@ The routines take and give cells in r0 upwards.

code    d_plus                          @ ( low1 high1 low2 high2 -- low high )
        adds    r0, r0, r2
        adc     r1, r1, r3
        next

code    d_minus                         @ ( low1 high1 low2 high2 -- low high )
        subs    r0, r0, r2
        sbc     r1, r1, r3
        next

code    rarely                          @ ( x -- x )
        next
