//! What each machine refuses, and where the machines differ.

use armforth_emulator::{Cause, Machine, Problem, Stop};

use crate::{assemble, check, check_everywhere, loaded, on};

/// Runs instructions with R0 to R7 pointing at memory. `expected` has a word for each machine.
#[track_caller]
fn check_verdicts(code: &str, expected: &str) {
    let pointers: String = (0..8)
        .map(|number| format!("mov r{number}, #0x9000\n"))
        .collect();
    let image = assemble(&format!("{pointers}{code}\nswi 0x11"));
    let verdict = |machine| match loaded(on(machine), &image).run(1000) {
        Stop::Exit(0) => "ok".to_owned(),
        Stop::Fault(fault) => match fault.problem {
            Problem::Processor(cause) => format!("{cause:?}")
                .split('(')
                .next()
                .unwrap()
                .to_lowercase(),
            other => other.to_string(),
        },
        other => format!("{other:?}"),
    };
    let mut verdicts = Machine::ALL.map(verdict).to_vec();
    if !expected.contains(' ') {
        verdicts.dedup();
    }
    assert_eq!(verdicts.join(" "), expected, "{code}");
}

#[test]
fn instructions_that_a_machine_lacks() {
    for (code, expected) in [
        ("umull r0, r1, r2, r3", "missing ok ok"),
        ("mrs r0, cpsr", "missing ok ok"),
        ("msr cpsr_f, r0", "missing ok ok"),
        ("ldrsb r0, [r1]", "missing ok ok"),
        ("swp r0, r1, [r2]", "missing ok missing"),
        ("ldrh r0, [r1]", "missing missing ok"),
        ("strh r0, [r1]", "missing missing ok"),
        ("ldrsh r0, [r1]", "missing missing ok"),
        ("adr r0, 1f; bx r0; 1:", "missing missing ok"),
        ("adr r0, 1f; blx r0; 1:", "missing missing ok"),
        ("clz r0, r1", "missing missing ok"),
        ("uxtb r0, r1", "missing missing ok"),
        ("rev r0, r1", "missing missing ok"),
        (".word 0xE3000001 @ movw r0, #1", "missing"),
        (".word 0xEE000100 @ a coprocessor's", "undefined"),
        ("cmp r0, r0; clzne r0, r1", "ok"),
    ] {
        check_verdicts(code, expected);
    }
}

#[test]
fn unpredictable_forms() {
    for (code, expected) in [
        ("mul r0, r0, r1", "unpredictable unpredictable ok"),
        ("umull r0, r1, r0, r2", "missing unpredictable ok"),
        (
            "umull r0, r0, r1, r2",
            "missing unpredictable unpredictable",
        ),
        ("ldr r0, [r1], r1", "unpredictable unpredictable ok"),
        ("ldr r0, [r0], #4", "unpredictable"),
        ("str r0, [r0, #4]!", "unpredictable"),
        ("ldr r0, [r1, pc]", "unpredictable"),
        ("strb pc, [r0]", "unpredictable"),
        ("ldmia r0!, {r0, r1}", "unpredictable"),
        ("stmia r1!, {r0, r1}", "unpredictable"),
        ("stmia r0!, {r0, r1}", "ok"),
        ("stmia r0, {r1}^", "unpredictable"),
        (".word 0xE8900000 @ ldmia r0, {}", "unpredictable"),
        ("add r0, pc, r1, lsl r2", "unpredictable"),
        ("adr lr, 1f; movs pc, lr; 1:", "ok ok unpredictable"),
        (
            "adr r1, 1f; str r1, [r0]; ldmia r0, {pc}^; 1:",
            "ok ok unpredictable",
        ),
        ("teqp pc, #0", "ok ok unpredictable"),
        (
            ".word 0xF1A00000 @ movnv r0, r0",
            "ok unpredictable unpredictable",
        ),
    ] {
        check_verdicts(code, expected);
    }
}

#[test]
fn bad_addresses() {
    for (code, expected) in [
        ("ldr r0, [r1, #2]", "unaligned"),
        ("str r0, [r1, #1]", "unaligned"),
        ("add r0, r0, #2; ldmia r0, {r1, r2}", "unaligned"),
        ("ldrh r0, [r1, #1]", "missing missing unaligned"),
        ("adr r0, 1f + 1; mov pc, r0; 1:", "ok ok unaligned"),
        ("mov r0, #0x8000; ldrb r0, [r0, #-1]", "unmapped"),
        ("mov r0, #0; str r0, [r0]", "unmapped"),
        ("mov pc, #0", "unmapped"),
        ("swi 0x10; ldrb r0, [r1, #-1]", "ok"),
        ("swi 0x10; ldrb r0, [r1]", "unmapped"),
        ("mov r0, #0; swi 2", "unmapped"),
        ("stmfd sp!, {r0}", "unmapped"),
        ("ldr r0, [r0]; ldr r0, [r0]", "unmapped"),
        ("mov pc, r0", "undefined"),
    ] {
        check_verdicts(code, expected);
    }
}

#[test]
fn written_code() {
    let write = "ldr r8, 2f; str r8, [r7]; str r8, [r7, #4]";
    for (then, expected) in [
        ("", "ok unsynchronised unsynchronised"),
        ("mov r0, #0; swi 0x2006E", "ok"),
        ("mov r0, #1; swi 0x2006E", "ok"),
        (
            "mov r0, #1; add r1, r1, #4; add r2, r2, #4; swi 0x2006E",
            "ok unsynchronised unsynchronised",
        ),
        (
            "mov r0, #0; swi 0x2006E; strb r0, [r7]; strb r8, [r7]",
            "ok unsynchronised unsynchronised",
        ),
        (
            "mov r0, #0; swi 0x2006E; strb r8, [r7]; str r8, [r7]; stmia r7, {r8}",
            "ok",
        ),
    ] {
        check_verdicts(
            &format!("{write}; {then}; mov pc, r7; 2: swi 0x11"),
            expected,
        );
    }
    for (between, on_a310) in [
        ("", "prefetched"),
        ("nop", "prefetched"),
        ("nop; nop", "ok"),
        ("b 1f", "ok"),
    ] {
        let code = format!("ldr r8, 2f; str r8, 1f; {between}; 1: nop; 2: swi 0x11")
            .replace("nop", "mov r0, r0");
        check_verdicts(&code, &format!("{on_a310} unsynchronised unsynchronised"));
    }
}

#[test]
fn code_that_has_run_can_be_replaced() {
    let body = "bl 1f; ldr r0, 2f; str r0, 1f; sys X+OS_SynchroniseCodeAreas, 0; bl 1f; b done
        1: vdu 'a'; mov pc, lr; 2: vdu 'b'";
    check_everywhere(body, "ab");
}

#[test]
fn r15_holds_the_flags_in_26_bit_modes() {
    let body = r#"cmp r0, r0; 1: bl 2f
        2: mov r4, lr; mov r5, pc; add r6, pc, #0; load r1, buffer; 3: str pc, [r1]; ldr r7, [r1]
        adr r0, 1b; sub r4, r4, r0; sub r5, r5, r0; sub r6, r6, r0; adr r0, 3b; sub r7, r7, r0
        show "link", r4, put_hex; show "second", r5, put_hex
        show "first", r6, put_hex; show "stored", r7, put_hex"#;
    check(
        on(Machine::A310),
        body,
        "link=&60000004 second=&60000010 first=&14 stored=&6000000C",
    );
    check(
        on(Machine::RiscPc),
        body,
        "link=&60000004 second=&60000010 first=&14 stored=&60000008",
    );
    check(
        on(Machine::Pi),
        body,
        "link=&4 second=&10 first=&14 stored=&8",
    );
}

#[test]
fn only_26_bit_systems_keep_the_flags_over_a_swi() {
    let body = r#"cmp r0, r0; swi OS_WriteI; holds "kept", eq"#;
    check(on(Machine::RiscPc), body, "kept=yes");
    check(on(Machine::Pi), body, "kept=no");
}

#[test]
fn a_fault_gives_the_place_and_the_registers() {
    let image = assemble("mov r3, #1; ldr r0, [r3], #4");
    let Stop::Fault(fault) = loaded(on(Machine::Pi), &image).run(10) else {
        panic!("no fault");
    };
    assert!(matches!(
        fault.problem,
        Problem::Processor(Cause::Unmapped(_, 1))
    ));
    assert_eq!((fault.pc, fault.registers[3]), (0x8004, 1));
}

#[test]
fn ticks() {
    for (code, expected) in [
        ("mov r0, r1, lsl #2", 1),
        ("mov r0, r1, lsl r2", 2),
        ("ldreq r0, [r1]", 1),
        ("ldr r0, [r1]", 4),
        ("strb r0, [r1]", 4),
        ("ldr pc, [r1]", 7),
        ("mov pc, r1", 4),
        ("add pc, pc, r2, lsl #2", 4),
        ("bl .", 4),
        ("swi 0x100", 4),
        ("stmia r1, {r2-r4}", 6),
        ("ldmia r1, {r2, pc}", 8),
        ("mul r0, r1, r2", 2),
        ("mla r0, r1, r3, r2", 3),
        ("mul r0, r1, r4", 4),
        ("mul r0, r1, r5", 17),
    ] {
        let mut emulator = loaded(on(Machine::A310), &assemble(code));
        emulator.cpu.r[1..6].copy_from_slice(&[0x9000, 1, 7, 8, u32::MAX]);
        emulator.run(1);
        assert_eq!(
            (emulator.cpu.instructions(), emulator.cpu.ticks()),
            (1, expected),
            "{code}"
        );
    }
}
