//! Driving the emulator from Rust, as the compiler does, and the size of the slot.

use armforth_emulator::{Config, Emulator, HOST_CALL_BASE, Machine, Slot, Stop};

use crate::{assemble, check, check_everywhere, loaded, on, program, transcript};

fn bare(code: &str) -> Emulator {
    let mut emulator = Emulator::new(Config {
        slot: Slot::Fixed(32 << 20),
        host_calls: true,
        ..Config::default()
    });
    emulator
        .cpu
        .memory
        .write_bytes(0x8000, &assemble(code))
        .unwrap();
    emulator
}

#[test]
fn a_host_call_stops_and_resumes() {
    let call = format!("swi {}", HOST_CALL_BASE + 5);
    let mut emulator = bare(&format!(
        "mov r1, #0x2000000; ldr r0, [r1]; {call}; swi 0; swi 0x11"
    ));
    assert_eq!(emulator.run(100), Stop::HostCall(5));
    assert_eq!(emulator.cpu.r[0], 0);
    emulator.cpu.r[0] = b'x'.into();
    assert_eq!(transcript(&mut emulator), "x");
    check_everywhere(&call, "<SWI &CF005 not known>");
}

#[test]
fn the_host_can_replace_code_that_has_run() {
    let mut emulator = bare("1: mov r0, #1; b 1b");
    emulator.run(10);
    emulator
        .cpu
        .memory
        .write_bytes(0x8000, &assemble("mov r0, #2"))
        .unwrap();
    emulator.run(10);
    assert_eq!((emulator.cpu.r[0], emulator.cpu.instructions()), (2, 20));
}

#[test]
fn protection() {
    for (store, expected) in [
        ("strb r0, [r1]", ""),
        ("str r0, [r1]", "<write to &9002, which is protected>"),
        ("strb r0, [r1, #7]", "<write to &9007, which is protected>"),
        ("str r0, [r1, #8]", ""),
        (
            "add r1, r1, #12; stmia r1, {r2, r3}",
            "<write to &9010, which is protected>",
        ),
        ("mov r0, #1; swi 7", "<write to &9002, which is protected>"),
    ] {
        let mut emulator = bare(&format!("mov r1, #0x9000; {store}; swi 0x11"));
        emulator.cpu.memory.protect(0x9002..0x9008);
        emulator.cpu.memory.protect(0x9010..0x9020);
        assert_eq!(transcript(&mut emulator), expected, "{store}");
    }
}

#[test]
fn a_profile_has_every_tick() {
    let mut emulator = bare("mov r0, #3; 1: subs r0, r0, #1; bne 1b; swi 0x11");
    emulator.cpu.start_profile();
    assert_eq!(emulator.run(100), Stop::Exit(0));
    let profile: Vec<_> = emulator.cpu.profile().collect();
    assert_eq!(
        profile,
        [(0x8000, 1), (0x8004, 3), (0x8008, 9), (0x800C, 4)]
    );
}

#[test]
fn a_slot_grows_unless_it_is_fixed() {
    let body =
        r#"sys Wimp_SlotSize, 1000000, -1; show "slot", r0; swi OS_GetEnv; str r0, [r1, #-4]"#;
    check(on(Machine::A310), body, "slot=1015808");
    check(on(Machine::Pi), body, "slot=1003520");
    check(
        Config {
            slot: Slot::Fixed(64 << 10),
            ..Config::default()
        },
        body,
        "slot=65536",
    );
    check(
        on(Machine::A310),
        r#"sys Wimp_SlotSize, 1 << 30, -1; show "slot", r0"#,
        "slot=3670016",
    );
}

#[test]
fn only_risc_os_5_heeds_the_header() {
    let small = |machine| {
        Emulator::new(Config {
            slot: Slot::Fixed(24 << 10),
            ..on(machine)
        })
    };
    let image = program("");
    assert_eq!(small(Machine::RiscPc).load(&image, "Test"), Ok(()));
    let error = small(Machine::Pi).load(&image, "Test").unwrap_err();
    assert!(error.text.starts_with("Not enough memory"), "{error}");
    assert!(
        small(Machine::A310)
            .load(&image[..200], "Test")
            .unwrap_err()
            .text
            .contains("truncated")
    );
}

#[test]
fn a_budget_covers_the_work_of_printing() {
    let mut emulator = loaded(Config::default(), &program("1: swi OS_NewLine; b 1b"));
    assert_eq!(emulator.run(1_000_000), Stop::BudgetUsed);
    assert!(emulator.take_output().len() < 1000);
}

#[test]
fn a_closed_output_stops_the_run() {
    let output = Box::new(std::io::Cursor::new([0; 4]));
    let config = Config {
        output: Some(output),
        ..Config::default()
    };
    check(config, "1: vdu 'x'; b 1b", "<OutputFailed(WriteZero)>");
}
