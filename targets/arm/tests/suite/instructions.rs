//! Encodings, disassembly, and what is known about each instruction.

use armforth_arm::{
    Addr, Address, Architecture, BlockMode, Cond, Hazard, Instruction as I, Operand, Reg, Shift,
};

const R0: Reg = Reg::R0;
const R1: Reg = Reg::R1;
const R2: Reg = Reg::R2;
const R3: Reg = Reg::R3;
const HERE: Addr = Addr(0x8000);

fn parse(text: &str) -> I {
    let code = crate::permissive().flat("test.s", text, HERE).unwrap();
    I::decode(crate::words(&code)[0]).unwrap()
}

/// The words are those that GNU as gives for the text.
#[test]
fn constructors_words_and_text_agree() {
    #[track_caller]
    fn check(instruction: I, word: u32, text: &str) {
        assert_eq!(instruction.encode(), Ok(word));
        assert_eq!(I::decode(word), Some(instruction));
        assert_eq!(instruction.to_string(), text);
        assert_eq!(parse(text), instruction);
    }
    check(I::nop(), 0xE1A0_0000, "mov r0, r0");
    check(I::ret().when(Cond::Eq), 0x01A0_F00E, "moveq pc, lr");
    check(I::mov(R1, -1).fitted(), 0xE3E0_1000, "mvn r1, #0");
    check(I::cmp(R1, 256), 0xE351_0C01, "cmp r1, #256");
    check(
        I::sub(R0, R1, R2.asr(32)).setting_flags(),
        0xE051_0042,
        "subs r0, r1, r2, asr #32",
    );
    check(I::mla(R0, R1, R2, R3), 0xE020_3291, "mla r0, r1, r2, r3");
    check(
        I::smull(R0, R1, R2, R3),
        0xE0C1_0392,
        "smull r0, r1, r2, r3",
    );
    check(
        I::ldrb(R0, Address::indexed(R1, R2.lsl(2)).negated()),
        0xE751_0102,
        "ldrb r0, [r1, -r2, lsl #2]",
    );
    check(
        I::ldrsh(R0, Address::post(R1, -18)),
        0xE051_01F2,
        "ldrsh r0, [r1], #-18",
    );
    check(I::push(Reg::SP, R0), 0xE52D_0004, "str r0, [sp, #-4]!");
    check(
        I::pop(Reg::SP, [R0, Reg::PC]),
        0xE8BD_8001,
        "ldm sp!, {r0, pc}",
    );
    check(
        I::stm(BlockMode::Ib, R0, [R1, R2]),
        0xE980_0006,
        "stmib r0, {r1, r2}",
    );
    check(I::branch(HERE, HERE), 0xEAFF_FFFE, "b .+0");
    check(I::call(HERE + 0xC, HERE + 0x80), 0xEB00_001B, "bl .+116");
    check(I::adr(R0, HERE, HERE), 0xE24F_0008, "sub r0, pc, #8");
    check(
        I::ldr_literal(R0, HERE, HERE + 12),
        0xE59F_0004,
        "ldr r0, [pc, #4]",
    );
    check(I::swi(0x11), 0xEF00_0011, "swi 0x11");
}

#[test]
fn what_does_not_fit_is_refused() {
    #[track_caller]
    fn check(instruction: I, message: &str) {
        let error = instruction.encode().unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
    check(I::mov(R0, 0x101), "0x101 is not a byte rotated");
    check(I::mov(R0, 0x1FE), "0x1fe is not a byte rotated");
    check(I::mov(R0, R1.lsl(32)), "shift is 32");
    check(I::mov(R0, R1.lsr(33)), "shift is 33");
    check(I::ldr(R0, Address::offset(R1, -4096)), "offset is 4096");
    check(I::ldrh(R0, Address::offset(R1, 256)), "offset is 256");
    check(I::ldrh(R0, Address::indexed(R1, R2.lsl(1))), "cannot shift");
    check(
        I::ldr(
            R0,
            Address::indexed(R1, Operand::ShiftedBy(R2, Shift::Lsl, R3)),
        ),
        "shifted by a number",
    );
    check(I::branch(HERE, HERE + 2), "multiple of 4");
    check(I::branch(HERE, HERE + 8 + (32 << 20)), "within 32 MB");
    check(I::swi(1 << 24), "SWI number");
}

#[test]
fn disassembly_works_out_addresses() {
    let check = |word, text: &str| assert_eq!(I::disassemble(word, HERE), text);
    check(0x1B00_0002, "blne 0x8010");
    check(0xE51F_000C, "ldr r0, [pc, #-12]  @ 0x7ffc");
    check(0xE28F_0004, "add r0, pc, #4  @ 0x800c");
    check(0xE7F0_00F0, ".word 0xe7f000f0");
}

#[test]
fn registers_and_flags_used() {
    #[track_caller]
    fn check(text: &str, expected: &str) {
        let it = parse(text);
        let flags = |used| if used { " flags" } else { "" };
        let (reads, writes) = (flags(it.reads_flags()), flags(it.writes_flags()));
        assert_eq!(
            format!("{}{reads} -> {}{writes}", it.reads(), it.writes()),
            expected
        );
    }
    check("mov r1, #1", "{} -> {r1}");
    check("cmp r1, r2, lsl r3", "{r1, r2, r3} -> {} flags");
    check("adc r0, r1, #0", "{r1} flags -> {r0}");
    check(
        "umlals r0, r1, r2, r3",
        "{r0, r1, r2, r3} -> {r0, r1} flags",
    );
    check("ldr r0, [r1], r2", "{r1, r2} -> {r0, r1}");
    check("str r0, [r1, r2, rrx]", "{r0, r1, r2} flags -> {}");
    check("pop {r4, pc}", "{sp} -> {r4, sp, pc}");
    check("blne .", "{} flags -> {lr, pc}");
}

#[test]
fn architectures_and_hazards() {
    use Architecture::*;
    use Hazard::*;
    #[track_caller]
    fn check(text: &str, needs: Architecture, anywhere: Option<Hazard>, on_v6: Option<Hazard>) {
        let it = parse(text);
        assert_eq!(
            (it.architecture(), it.hazard(needs), it.hazard(V6)),
            (needs, anywhere, on_v6)
        );
    }
    let safe = |text, needs| check(text, needs, None, None);
    let never_safe = |text, hazard| check(text, V2, Some(hazard), Some(hazard));
    safe("mov lr, pc", V2);
    safe("teq pc, pc", V2);
    safe("add pc, pc, r0, lsl #2", V2);
    safe("ldr pc, [sp], #4", V2);
    safe("stmia r0!, {r0, r1}", V2);
    safe("ldmia r0, {r0, r1}", V2);
    safe("ldrsb r0, [r1]", V4);
    safe("bx lr", V6);
    check("mov r0, pc", V2, Some(PcWithFlags), None);
    check("mul r0, r0, r1", V2, Some(MultiplyOverlap), None);
    check("umull r0, r1, r1, r2", V4, Some(MultiplyOverlap), None);
    check("ldrh r0, [r1]", V4, Some(Halfword), None);
    check("swp r0, r1, [r2]", V4, Some(Swap), Some(Swap));
    never_safe("movnv r0, r0", Never);
    never_safe("movs pc, lr", RestoresFlags);
    never_safe("teqp r0, #0", RestoresFlags);
    never_safe("ldmfd sp!, {pc}^", RestoresFlags);
    never_safe("str pc, [r0]", StoresPc);
    never_safe("push {r0, pc}", StoresPc);
    never_safe("add r0, pc, r1, lsl r2", UsesPc);
    never_safe("mul r0, r1, pc", UsesPc);
    never_safe("ldrb pc, [r0]", UsesPc);
    never_safe("ldr r0, [pc], #4", UsesPc);
    never_safe("ldr r0, [r1, pc]", UsesPc);
    never_safe("ldmia pc, {r0}", UsesPc);
    never_safe("ldr r0, [r0], #4", BaseOverlap);
    never_safe("str r0, [r1, r1]!", BaseOverlap);
    never_safe("ldmia r0!, {r0, r1}", BaseOverlap);
    never_safe("stmia r1!, {r0, r1}", BaseOverlap);
    never_safe(".inst 0xE8900000", EmptyList);
}
