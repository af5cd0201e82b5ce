//! Objects, relocations and executables.

use armforth_arm::Addr;
use armforth_arm::elf::{
    Definition, Executable, ExecutableSymbol, Object, Relocation, RelocationError, RelocationKind,
    SectionKind, Segment, SymbolKind,
};

fn object(source: &str) -> Object {
    crate::permissive().object("test.s", source).unwrap()
}

/// The relocations of each section, by name.
fn relocations(object: &Object) -> Vec<String> {
    let all = object
        .sections
        .iter()
        .flat_map(|section| section.relocations.iter().map(move |it| (section, it)));
    all.map(|(section, it)| {
        format!(
            "{}+{} {:?} {}",
            section.name,
            it.offset,
            it.kind,
            object.symbols[it.symbol.unwrap()].name
        )
    })
    .collect()
}

#[test]
fn an_object_survives_being_written_and_read() {
    for source in crate::SOURCES {
        let mut before = object(source);
        let mut after = Object::read(&before.to_elf().unwrap()).unwrap();
        assert_eq!(relocations(&before), relocations(&after));
        for object in [&mut before, &mut after] {
            object.symbols.sort_by(|a, b| a.name.cmp(&b.name));
            object
                .sections
                .iter_mut()
                .for_each(|section| section.relocations.clear());
        }
        assert_eq!(before, after);
    }
}

#[test]
fn the_model_has_what_a_linker_needs() {
    let object =
        object("bl far; bleq far; x: .word y; nop; .bss; .space 3; y: .space 9; .comm z, 8, 4");
    let [text, bss] = &object.sections[..] else {
        panic!("{object:?}")
    };
    assert_eq!(text.instructions, [0..8, 12..16]);
    assert_eq!(
        crate::words(&text.bytes)[..3],
        [0xEBFF_FFFE, 0x0BFF_FFFE, 3]
    );
    assert_eq!(text.instruction_words().last(), Some((12, 0xE1A0_0000)));
    assert_eq!(
        (bss.kind, bss.size, bss.bytes.len()),
        (SectionKind::Zero, 12, 0)
    );
    assert_eq!(
        relocations(&object),
        [
            ".text+0 Call far",
            ".text+4 Jump24 far",
            ".text+8 Abs32 .bss"
        ]
    );
    let definition = |name| {
        object
            .symbols
            .iter()
            .find(|symbol| symbol.name == name)
            .unwrap()
            .definition
    };
    assert_eq!(definition("far"), Definition::Undefined);
    assert_eq!(
        definition("x"),
        Definition::InSection {
            section: 0,
            offset: 8
        }
    );
    assert_eq!(definition("z"), Definition::Common { alignment: 4 });
}

#[test]
fn relocations_complete_their_words() {
    use RelocationKind::*;
    const FROM: Addr = Addr(0x8004);
    #[track_caller]
    fn check(kind: RelocationKind, word: u32, symbol: u32, expected: Result<u32, RelocationError>) {
        let mut bytes = [[0; 4], word.to_le_bytes()].concat();
        let outcome = Relocation {
            offset: 4,
            kind,
            symbol: None,
        }
        .apply(&mut bytes, FROM - 4, Addr(symbol));
        assert_eq!(outcome.map(|()| crate::words(&bytes)[1]), expected);
    }
    let out_of_reach = |to| {
        Err(RelocationError::OutOfReach {
            from: FROM,
            to: Addr(to),
        })
    };
    check(Abs32, 8, 0x9000, Ok(0x9008));
    check(Rel32, 8, 0x8000, Ok(4));
    check(Prel31, 0x8000_0000, 0x8000, Ok(0xFFFF_FFFC));
    check(Prel31, 0x7FFF_FFFC, 0x8010, Ok(8));
    check(Prel31, 0, 0x5000_0000, out_of_reach(0x5000_0000));
    check(Call, 0xEBFF_FFFE, 0x8010, Ok(0xEB00_0001));
    check(Jump24, 0x1AFF_FFFF, 0x8000, Ok(0x1AFF_FFFE));
    check(Pc24, 0xEAFF_FFFE, 0x8011, out_of_reach(0x8011));
    check(Call, 0xEBFF_FFFE, 0x400_0000, out_of_reach(0x400_0000));
    check(
        Call,
        0xE1A0_0000,
        0x8000,
        Err(RelocationError::WrongInstruction(FROM)),
    );
    check(V4Bx, 0x012F_FF1E, 0, Ok(0x01A0_F00E));
}

#[test]
fn unusable_files_are_refused() {
    let good = object("nop; .word far").to_elf().unwrap();
    let check = |file: &[u8], message: &str| {
        let error = Object::read(file).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    };
    let patched = |offset: usize, byte| {
        let mut file = good.clone();
        file[offset] = byte;
        file
    };
    let find = |bytes: &[u8]| {
        good.windows(bytes.len())
            .position(|window| window == bytes)
            .unwrap()
    };
    let relocations = goblin::elf::Elf::parse(&good)
        .unwrap()
        .section_headers
        .into_iter()
        .find(|header| header.sh_type == goblin::elf::section_header::SHT_REL);
    let relocation = relocations.unwrap().sh_offset as usize;
    check(b"nop", "not an ELF object");
    check(&patched(16, 2), "already linked");
    check(&patched(18, 62), "is for X86_64");
    check(&patched(find(b"$a") + 1, b't'), "`.text` is Thumb code");
    check(
        &patched(relocation + 4, 43),
        "unknown relocation R_ARM_MOVW_ABS_NC (43) at .text+0x4",
    );
    check(&patched(relocation, 5), "lies outside its section");
    check(&patched(relocation + 5, 99), "refers to nothing");
    (4..good.len()).for_each(|length| check(&good[..length], "truncated"));
}

#[test]
fn an_executable_has_segments_and_symbols() {
    let start = Addr(0x8000);
    let file = Executable {
        entry: start + 4,
        segments: vec![Segment {
            name: ".text".into(),
            address: start,
            bytes: (0..16).collect(),
            zeros: 32,
            instructions: vec![start + 8..start + 12, start + 4..start + 8],
        }],
        symbols: vec![ExecutableSymbol {
            name: "MAIN".into(),
            address: start + 4,
            size: 8,
            kind: SymbolKind::Function,
        }],
    }
    .to_elf()
    .unwrap();
    let elf = goblin::elf::Elf::parse(&file).unwrap();
    let loads: Vec<_> = elf
        .program_headers
        .iter()
        .map(|it| (it.p_vaddr, it.p_filesz, it.p_memsz))
        .collect();
    let symbols: Vec<_> = elf
        .syms
        .iter()
        .skip(1)
        .map(|it| (&elf.strtab[it.st_name], it.st_value, it.is_function()))
        .collect();
    assert_eq!(elf.entry, 0x8004);
    assert_eq!(loads, [(0x8000, 16, 16), (0x8010, 0, 32)]);
    assert_eq!(
        file[elf.program_headers[0].file_range()],
        *(0..16).collect::<Vec<u8>>()
    );
    assert_eq!(
        symbols,
        [
            ("$d", 0x8000, false),
            ("$a", 0x8004, false),
            ("$d", 0x800C, false),
            ("MAIN", 0x8004, true)
        ]
    );
}
