//! However a program was saved, it gives the same image.

use crate::Folder;

const PROGRAM: &str = "\\ A price, in £\n: PRICE ( -- ) .\" £5 café\" CR ;\n: MAIN\n  PRICE ;\n";

#[test]
fn every_form_gives_the_same_image() {
    let utf16 = |to_bytes: fn(u16) -> [u8; 2]| {
        format!("\u{FEFF}{PROGRAM}")
            .encode_utf16()
            .flat_map(to_bytes)
            .collect()
    };
    let forms: [Vec<u8>; 12] = [
        PROGRAM.replace('\n', "\r\n").into(),
        PROGRAM.replace('\n', "\r").into(),
        PROGRAM.replace('\n', "\n\r").into(),
        PROGRAM.replace(' ', "\t").into(),
        PROGRAM.replace(' ', "\u{A0}").into(),
        PROGRAM.trim_end().into(),
        format!("{PROGRAM}\x1A").into(),
        PROGRAM
            .replace("  PRICE", &format!("{} ( → ) PRICE", " ".repeat(100_000)))
            .into(),
        format!("\u{FEFF}{PROGRAM}").into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        PROGRAM.chars().map(|character| character as u8).collect(),
    ];
    let folder = Folder::with("a.fth", PROGRAM);
    folder.run("build a.fth").prints("");
    folder.run("run a,ff8").prints("£5 café\n");
    for (index, form) in forms.iter().enumerate() {
        let other = Folder::with("a.fth", form);
        other.run("build a.fth").prints("");
        assert!(
            other.read("a,ff8") == folder.read("a,ff8"),
            "form {index} differs"
        );
    }
}
