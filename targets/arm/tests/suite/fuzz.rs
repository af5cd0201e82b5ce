//! Seeded fuzzing of the decoder, the assembler and the ELF reader. Nothing may panic.
//!
//! For a longer run, set `FUZZ_SCALE` to a number of times the usual length.

use armforth_arm::elf::{Definition, Object};
use armforth_arm::{Addr, Instruction, Op, RegList};
use fastrand::Rng;

/// Runs `case` with `count` seeds. It tells whether its input was accepted, and a fair share must
/// go each way, or the fuzzing is not reaching far.
fn fuzz(count: u64, case: impl Fn(&mut Rng) -> bool + std::panic::RefUnwindSafe) {
    let count = count * std::env::var("FUZZ_SCALE").map_or(1, |scale| scale.parse().unwrap());
    let run = |&seed: &u64| {
        std::panic::catch_unwind(|| case(&mut Rng::with_seed(seed)))
            .unwrap_or_else(|_| panic!("seed {seed} failed"))
    };
    let accepted = (0..count).filter(run).count() as u64;
    assert!(
        (count / 20..count * 19 / 20).contains(&accepted),
        "{accepted} of {count} were accepted"
    );
}

#[test]
fn a_decoded_word_encodes_and_assembles_to_itself() {
    fuzz(20_000, |rng| {
        // Sparse and dense words reach the instructions that have many fixed bits.
        let word = match rng.u8(..3) {
            0 => rng.u32(..) & rng.u32(..),
            1 => rng.u32(..) & 0xF1FF_FF6F | 0x90,
            _ => rng.u32(..),
        };
        let Some(instruction) = Instruction::decode(word) else {
            return false;
        };
        assert_eq!(instruction.encode(), Ok(word));
        if !matches!(
            instruction.op,
            Op::Block {
                regs: RegList::EMPTY,
                ..
            }
        ) {
            let text = instruction.to_string();
            assert_eq!(
                crate::permissive().flat("fuzz.s", &text, Addr(0)),
                Ok(word.to_le_bytes().to_vec()),
                "{text}"
            );
        }
        true
    });
}

#[test]
fn damaged_source_is_assembled_or_refused() {
    const EXTREMES: [&str; 12] = [
        "-1",
        "0x7FFFFFFFFFFFFFFF",
        "0x8000000000000000",
        "0x80000000",
        "255",
        "é",
        "\\",
        "\"",
        "'",
        ".",
        "\0",
        "\n",
    ];
    let tokens = |source: &'static str| {
        source
            .split_inclusive(|letter: char| !letter.is_alphanumeric())
            .filter(|token| *token != " ")
    };
    let all: Vec<_> = crate::SOURCES.into_iter().flat_map(tokens).collect();
    fuzz(1500, |rng| {
        let source = rng.choice(crate::SOURCES).unwrap();
        let mut pieces: Vec<_> = source
            .split_inclusive(' ')
            .flat_map(|piece| {
                if piece == " " {
                    vec![piece]
                } else {
                    tokens(piece).collect()
                }
            })
            .collect();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..pieces.len());
            pieces[at] = match rng.u8(..3) {
                0 => "",
                1 => rng.choice(EXTREMES).unwrap(),
                _ => all[rng.usize(..all.len())],
            };
        }
        let source = pieces.concat();
        let _ = crate::permissive().flat("fuzz.s", &source, Addr(rng.u32(..)));
        match crate::permissive().object("fuzz.s", &source) {
            Ok(object) => link(&object),
            Err(error) => {
                assert!(
                    (1..=1 + source.lines().count()).contains(&(error.location.line as usize)),
                    "{error}"
                );
                return false;
            }
        }
        true
    });
}

#[test]
fn a_damaged_object_is_read_or_refused() {
    let files = crate::SOURCES.map(|source| {
        crate::permissive()
            .object("fuzz.s", source)
            .unwrap()
            .to_elf()
            .unwrap()
    });
    fuzz(5000, |rng| {
        let mut file = rng.choice(&files).unwrap().clone();
        for _ in 0..rng.usize(1..6) {
            let (at, any) = (rng.usize(..file.len()), rng.u8(..));
            file[at] = rng.choice([0, 1, 0x80, 0xFF, any]).unwrap();
        }
        Object::read(&file).inspect(link).is_ok()
    });
}

/// Does what a linker would, relying on all that [`Object`] promises.
fn link(object: &Object) {
    for section in &object.sections {
        assert!(section.alignment.is_power_of_two());
        assert!(
            section
                .instructions
                .iter()
                .all(|range| range.end as usize <= section.bytes.len())
        );
        let mut bytes = section.bytes.clone();
        for relocation in &section.relocations {
            assert!(relocation.offset as usize + 4 <= bytes.len());
            let address = match relocation
                .symbol
                .map(|index| object.symbols[index].definition)
            {
                Some(Definition::InSection { section, offset }) => {
                    Addr(object.sections[section].size) + offset
                }
                _ => Addr(0),
            };
            let _ = relocation.apply(&mut bytes, Addr(0x8000), address);
        }
    }
    let _ = object.to_elf();
}
