//! Seeded random sessions and calls.

use std::path::Path;

use armforth_arm::Instruction;
use armforth_emulator::{Emulator, Machine, Script, Stop};
use fastrand::Rng;

use crate::{finish, sample_task, start, test_path};

const SEEDS: u64 = 18;

fn follow(emulator: &mut Emulator, script: &str) -> String {
    emulator.set_script(Script::parse(script, Path::new("")).unwrap());
    finish(emulator)
}

/// However windows have been shuffled, a mode change redraws just what was there already.
#[test]
fn the_screen_is_always_what_a_full_redraw_would_give() {
    let (image, mut compared) = (sample_task(), 0);
    for (seed, (machine, mode)) in
        (0..SEEDS).zip(Machine::ALL.into_iter().zip([12, 28, 27]).cycle())
    {
        let (mut random, mut emulator) = (
            Rng::with_seed(seed),
            start(machine, &test_path("desktop"), &image),
        );
        let mut history =
            String::from("click adjust iconbar\nclick iconbar\nline \"first\"\ntype \"second\"\n");
        follow(&mut emulator, &history);
        for _ in 0..20 {
            let window = ["\"Terminal\"", "\"Panel\""][random.usize(..2)];
            let (dx, dy) = (random.i32(-300..300), random.i32(-200..200));
            let command = match random.u8(..8) {
                0 => format!("drag adjust {window} title by {dx} {dy}"),
                1 => format!("drag {window} title by {dx} {dy}"),
                2 => format!("drag adjust \"Terminal\" size by {dx} {dy}"),
                3 => format!(
                    "click {window} {}",
                    ["back", "toggle", "down", "up", "right", "left"][random.usize(..6)]
                ),
                4 => format!("click \"Panel\" icon {}", random.u8(..5)),
                5 => format!("click menu {window}\nkey escape"),
                _ => "type \"x\"".into(),
            };
            // A command fails, harmlessly, when what it aims at is covered.
            history += &format!("{command}\n{}", follow(&mut emulator, &command));
        }
        let places = follow(&mut emulator, "windows");
        let picture = emulator.picture();
        follow(&mut emulator, &format!("mode {mode}"));
        // A window that was partly off the screen has now been moved onto it.
        if follow(&mut emulator, "windows") == places {
            assert!(picture == emulator.picture(), "on {machine}:\n{history}");
            compared += 1;
        }
    }
    assert!(compared >= SEEDS / 4, "only {compared} were compared");
}

/// Any Wimp, sprite or colour call with any arguments returns, or stops the run with a reason.
#[test]
#[ignore = "long"]
fn no_call_panics_or_hangs() {
    const CODE: u32 = 0x3_0000;
    const BLOCK: u32 = 0x3_1000;
    const X: u32 = 0x2_0000;
    let image = sample_task();
    for (seed, machine) in (0..SEEDS).zip(Machine::ALL.into_iter().cycle()) {
        let folder = tempfile::tempdir().unwrap();
        let (mut random, mut emulator) =
            (Rng::with_seed(seed), start(machine, folder.path(), &image));
        follow(&mut emulator, "click iconbar\nclick adjust iconbar");
        let windows = [emulator.cpu.r[8], emulator.cpu.r[9]];
        let word = |random: &mut Rng| match random.u8(..10) {
            0 | 1 => windows[random.usize(..2)],
            2 | 3 => BLOCK + 4 * random.u32(..8),
            4 | 5 => random.i32(-3..12) as u32,
            6 | 7 => random.i32(-700..1300) as u32,
            8 => [i32::MAX, i32::MIN][random.usize(..2)] as u32,
            _ => random.u32(..),
        };
        for _ in 0..600 {
            for place in 0..40 {
                emulator
                    .cpu
                    .memory
                    .write_word(BLOCK + 4 * place, word(&mut random))
                    .unwrap();
            }
            (0..8).for_each(|register| emulator.cpu.r[register] = word(&mut random));
            let number = match random.u8(..12) {
                0 => {
                    emulator.cpu.r[0] = random.u32(0x100..0x240);
                    0x2E
                }
                1 => 0x4_0740 + random.u32(..36),
                2 | 3 => 0x4_00C7,
                _ => 0x4_00C1 + random.u32(..60),
            };
            // These would end the task, or take its memory away.
            if matches!(number, 0x4_00DD | 0x4_00DE | 0x4_00EC) {
                continue;
            }
            if random.bool() {
                emulator.cpu.r[1] = BLOCK;
            }
            emulator
                .cpu
                .memory
                .write_word(CODE, Instruction::swi(number | X).encode().unwrap())
                .unwrap();
            emulator.cpu.jump(CODE);
            let script = format!(
                "wait 0\nclick at {} {}\nkey return",
                random.u32(..640),
                random.u32(..400)
            );
            emulator.set_script(Script::parse(&script, Path::new("")).unwrap());
            let stop = emulator.run(1);
            assert!(
                matches!(stop, Stop::BudgetUsed | Stop::InputEnded | Stop::Fault(_)),
                "{stop:?}"
            );
            if matches!(stop, Stop::Fault(_)) && number == 0x4_00C7 {
                abandon_drawing(&mut emulator, CODE, BLOCK);
            }
        }
    }
}

/// Reports an error, which is the way out of an unfinished redraw.
fn abandon_drawing(emulator: &mut Emulator, code: u32, block: u32) {
    emulator.cpu.r[..3].copy_from_slice(&[block, 1, 0]);
    emulator
        .cpu
        .memory
        .write_word(code, Instruction::swi(0x4_00DF).encode().unwrap())
        .unwrap();
    emulator.cpu.jump(code);
    emulator.set_script(Script::parse("type \"\\n\"", Path::new("")).unwrap());
    for _ in 0..3 {
        if emulator.cpu.r[15] == code {
            emulator.run(1);
        }
    }
}
