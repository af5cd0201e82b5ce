//! What the assembler makes of source, and how it refuses bad source.

use armforth_arm::{Addr, Architecture, AssembleError, Assembler};

fn assemble(source: &str) -> Result<Vec<u8>, AssembleError> {
    let includes = |name: &str| match name {
        "twice.inc" => Some("\n.macro twice what\n\\what\n\\what\n.endm".to_owned()),
        "self.inc" => Some(".include \"self.inc\"".to_owned()),
        _ => None,
    };
    Assembler::new(Architecture::V2)
        .with_includes(includes)
        .flat("test.s", source, Addr(0x8000))
}

#[test]
fn conveniences_stand_for_plain_source() {
    #[track_caller]
    fn check(source: &str, plain: &str) {
        assert_eq!(assemble(source).unwrap(), assemble(plain).unwrap());
    }
    check("ldmeqfd sp!, {r0-r2}", "ldmiaeq r13!, {r0, r1, r2}");
    check("top .req r10; add top, #-4", "sub r10, r10, #4");
    check("lsrs r0, r1", "movs r0, r0, lsr r1");
    check("push {lr}", "str lr, [sp, #-4]!");
    check("ldr r0, =~1", "mvn r0, #1");
    check(
        "ldr r0, =0x101; ldr r1, =0x101; nop",
        "ldr r0, [pc, #4]; ldr r1, [pc, #-0]; nop; .word 0x101",
    );
    check("ldr r0, =n; n = 1", "ldr r0, [pc, #-4]; .word 1");
    check("1: b 1f; 1: b 1b", "b .+4; b .");
    check("adrl r0, . + 0x1009", "add r0, pc, #1; add r0, r0, #16, 24");
    check(".byte 1; .balign 8", ".word 1; mov r0, r0");
    check(".word 1 + 2 & 4, 1 < 2, 'a' /* ; */ @ ;", ".word 1, -1, 97");
    check(".word n; n = 1; n = n + 1; .word n", ".word 1, 2");
    check(".data; x: .word x; .text; .word x", ".word 0x8004, 0x8004");
    check(
        ".text 1; x: .byte 2; .align; .word x; .text; .byte 1",
        ".word 0x201, 0x8001",
    );
    check(
        ".include \"twice.inc\"; twice \".word 7; nop\"",
        ".word 7; nop; .word 7; nop",
    );
    check(
        ".macro m a, b=2; .word \\a\\()0, \\b, \\@; .endm; m 1; m b=4, a=3",
        ".word 10, 2, 0, 30, 4, 1",
    );
    check(
        ".irp n, 1 2; .if \\n == 1; nop; .else; .word \\n; .endif; .endr",
        "nop; .word 2",
    );
    check(".arch armv6; bx lr", ".word 0xE12FFF1E");
    check("nop\r\nnop\r\n", "nop; nop");
}

#[test]
fn errors_name_the_line_and_the_cause() {
    #[track_caller]
    fn check(source: &str, start: &str) {
        let error = assemble(source).unwrap_err().to_string();
        assert!(error.starts_with(start), "{error}");
    }
    check(
        "nop\n/*\n*/ frob r0",
        "test.s:3: unknown instruction or macro `frob`",
    );
    check(
        "mov r0, r16x r1",
        "test.s:1: expected the end of the statement, found `r1`",
    );
    check("\nmov r0, #0x101", "test.s:2: the constant 0x101 is not");
    check(
        "mov r0, #1 << 32 | 1",
        "test.s:1: 4294967297 does not fit in 32 bits",
    );
    check(
        "ldrh r0, [r1]",
        "test.s:1: ARMv2 has no `ldrh`; it needs ARMv4",
    );
    check("movs pc, lr", "test.s:1: this `movs` is unsafe");
    check("\nb nowhere", "test.s:2: `nowhere` is not defined");
    check("b 1f", "test.s:1: `1f` is not defined");
    check("x:\nx:", "test.s:2: `x` is already defined");
    check(
        ".space n\nn = 1",
        "test.s:1: `n` is needed here, before it is defined",
    );
    check(
        "a = b\nb = a",
        "test.s:1: `a` is defined in terms of itself",
    );
    check(".byte 256", "test.s:1: 256 does not fit in 8 bits");
    check(".word 1 / 0", "test.s:1: division by zero");
    check(
        ".byte 0\nnop",
        "test.s:2: this instruction is not word-aligned",
    );
    check(
        "ldr r0, =0x101\n.space 5000",
        "test.s:1: the literal pool is 4996 bytes away",
    );
    check(
        "adr r0, . + 0x1009",
        "test.s:1: the label is 4097 bytes from PC",
    );
    check("nop; .org 0", "test.s:1: `.org` cannot move back");
    check(".bss; .word 1", "test.s:1: `.bss` can hold only zeros");
    check(".thumb", "test.s:1: Thumb code is not supported");
    check(
        ".ascii \"open",
        "test.s:1: this string has no closing quote",
    );
    check("\n/* open", "test.s:2: this comment has no closing");
    check(".if 1\nnop", "test.s:1: this `.if` has no `.endif`");
    check(".macro m\nnop", "test.s:1: this block has no `.endm`");
    check(".include \"absent\"", "test.s:1: cannot find `absent`");
    check(
        ".include \"twice.inc\"\ntwice frob",
        "twice.inc:3: unknown instruction or macro `frob`\n  reached from test.s:2",
    );

    check(
        ".include \"self.inc\"",
        "self.inc:1: macros and included files nest more than 100 deep",
    );
    check(
        ".macro m; m; .endm; m",
        "test.s:1: macros and included files nest",
    );
    check(
        ".rept 1 << 60; .endr",
        "test.s:1: the source expands to more than 32 MB",
    );
    check(
        ".space 0x7FFFFFFF",
        "test.s:1: the program is larger than 64 MB",
    );
    check(
        &format!(".word {}", "(".repeat(10_000)),
        "test.s:1: this expression nests",
    );
}
