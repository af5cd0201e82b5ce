//! Snapshots of emitted binaries: the header, the user's code and a hash of the whole file.
//!
//! After a change that is meant to alter them, run `INSTA_UPDATE=always cargo test --workspace
//! --test suite snapshots`, and read the difference.

use armforth::{Build, Image, Input, Level, Source};

const HELLO: &str = ": MAIN .\" Hello\" CR ;";
const SUM: &str = "100 ARRAY ITEMS
    : TOTAL ( n -- sum )  0 SWAP 0 DO  I ITEMS @ +  LOOP ;
    : MAIN  KEY 3 ITEMS !  KEY TOTAL EMIT ;";

#[test]
fn hello() {
    insta::assert_snapshot!(summary(&build(HELLO, Level::Fast), |_| true));
}

#[test]
fn sum_as_the_plain_form() {
    let is_users = |part: &str| {
        ["MAIN:", "TOTAL:"]
            .iter()
            .any(|name| part.starts_with(name))
    };
    insta::assert_snapshot!(summary(&build(SUM, Level::Plain), is_users));
}

#[test]
fn sum_optimised() {
    let is_optimised = |part: &str| part.contains("@ optimised");
    insta::assert_snapshot!(summary(&build(SUM, Level::Fast), is_optimised));
}

#[test]
fn the_same_source_gives_the_same_bytes() {
    for source in [SUM, "4 CREATE-PROG", "0 1 CREATE-PROG"] {
        assert!(
            build(source, Level::Fast).file() == build(source, Level::Fast).file(),
            "{source}"
        );
    }
}

fn build(text: &str, level: Level) -> Image {
    let mut build = Build::default();
    build.level = level;
    build
        .build([Input::Text(
            Source::decode("test.fth", text.as_bytes()).unwrap(),
        )])
        .unwrap()
        .image
}

fn summary(image: &Image, shown: impl Fn(&str) -> bool) -> String {
    let disassembly = image.disassembly();
    let parts: Vec<&str> = disassembly
        .trim()
        .split("\n\n")
        .filter(|part| shown(part))
        .collect();
    let hash = crc32fast::hash(image.file());
    format!(
        "{}CRC-32:          {hash:08X}\n\n{}",
        image.description(),
        parts.join("\n\n")
    )
}
