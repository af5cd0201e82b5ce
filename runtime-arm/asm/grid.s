@ The inner loops of text windows. An interactive system keeps the library's Forth in its plain form,
@ which is too slow for these. They take and give cells in r0 upwards.

        .include "forth.inc"

@ A grid, as desktop/grid.fth lays it out. It starts with columns, rows, column and row.
        .equ    CURSOR, 8
        .equ    FIRST, 16               @ the row of the ring that is at the top
        .equ    CHARACTERS, 20
        .equ    CHANGES, 24             @ the first place that has changed, and the one after the last
        .equ    ROWS_LOST, 32
        .equ    CHANGED, 36
        .equ    ONE_ROW, 0x10000        @ a place is its row times this, plus its column

grid    .req    r3
columns .req    r4
rows    .req    r5
column  .req    r6
row     .req    r7
from    .req    r8
to      .req    r9
line    .req    lr                      @ where the cursor's row is kept

@ Notes that the characters from the place in r12 have changed.
        .macro  changed count
        cmp     r12, from
        movlo   from, r12
        add     r12, r12, \count
        cmp     r12, to
        movhi   to, r12
        .endm

@ ( addr length mask grid -- addr' length' ) Prints, up to a control code other than 13 and 10.
code    grid_type
        push    {r4-r9, lr}
        ldmia   grid, {columns, rows, column, row}
        ldr     from, [grid, #CHANGES]
        ldr     to, [grid, #CHANGES + 4]
        str     grid, [grid, #CHANGED]
find_line:
        ldr     r12, [grid, #FIRST]
        add     r12, r12, row
        cmp     r12, rows
        subhs   r12, r12, rows
        ldr     line, [grid, #CHARACTERS]
        mla     line, r12, columns, line
next_character:
        cmp     r1, #0
        ble     typed
        ldrb    r12, [r0]
        and     r12, r12, r2
        cmp     r12, #' '
        blo     control_code
        teq     r12, #127
        beq     typed
        cmp     column, columns
        movhs   column, #0
        bhs     cursor_down
        strb    r12, [line, column]
        orr     r12, column, row, lsl #16
        changed #1
        add     column, column, #1
1:      add     r0, r0, #1
        sub     r1, r1, #1
        b       next_character

control_code:
        teq     r12, #13
        moveq   column, #0
        beq     1b
        teq     r12, #10
        bne     typed
        add     r0, r0, #1
        sub     r1, r1, #1
cursor_down:
        add     row, row, #1
        cmp     row, rows
        blo     find_line

@ The top row is blanked, and becomes the bottom one.
        sub     row, row, #1
        ldr     r12, [grid, #FIRST]
        ldr     line, [grid, #CHARACTERS]
        mla     line, r12, columns, line
        add     r12, r12, #1
        cmp     r12, rows
        movhs   r12, #0
        str     r12, [grid, #FIRST]
        mov     r12, #' '
2:      subs    columns, columns, #1
        strb    r12, [line, columns]
        bne     2b
        ldr     columns, [grid]
        ldr     r12, [grid, #ROWS_LOST]
        add     r12, r12, #1
        str     r12, [grid, #ROWS_LOST]
        subs    from, from, #ONE_ROW
        movlo   from, #0
        mov     r12, row, lsl #16
        changed columns
        b       find_line

typed:
        str     column, [grid, #CURSOR]
        str     row, [grid, #CURSOR + 4]
        str     from, [grid, #CHANGES]
        str     to, [grid, #CHANGES + 4]
        pop     {r4-r9, pc}

@ ( addr length -- addr length' ) Leaves off trailing spaces.
code    grid_trim
        subs    r1, r1, #1
        bmi     1f
        ldrb    r2, [r0, r1]
        teq     r2, #' '
        beq     grid_trim
1:      add     r1, r1, #1
        next
