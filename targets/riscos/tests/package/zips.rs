//! Zips that other tools made, good and bad.

use std::fs;
use std::io::{Cursor, Write};

use armforth_riscos::{Error, Format, Installed};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::{application, assert_fails, names_in};

fn zip_of(names: &[&str]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for name in names {
        match name.split_once(" -> ") {
            Some((link, target)) => zip
                .add_symlink(link, target, SimpleFileOptions::default())
                .unwrap(),
            None => {
                zip.start_file(name, SimpleFileOptions::default()).unwrap();
                zip.write_all(&[b'x'; 100]).unwrap();
            }
        }
    }
    zip.finish().unwrap().into_inner()
}

pub fn our_zip() -> Vec<u8> {
    let root = tempfile::tempdir().unwrap();
    fs::read(
        application()
            .write(&Format::Zip, &root.path().join("zip"))
            .unwrap()
            .path,
    )
    .unwrap()
}

pub fn open(zip: &[u8]) -> Result<Installed, Error> {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(zip).unwrap();
    Installed::open(file.path())
}

#[test]
fn types_may_come_from_suffixes() {
    let installed = open(&zip_of(&[
        "./!A/!Run,feb",
        "!a\\café.txt",
        "__MACOSX/!A/!Run,feb",
    ]))
    .unwrap();
    assert_eq!(names_in(installed.folder()), "!Run,feb café.txt");
    let folder = installed.folder().to_owned();
    drop(installed);
    assert!(!folder.exists());
}

#[test]
fn bad_contents_are_refused() {
    #[track_caller]
    fn check(names: &[&str], expected: &str) {
        assert_fails(open(&zip_of(names)), expected);
    }
    for name in ["../x", "/x", "a/../../x", "a\\..\\..\\x", "link -> .."] {
        check(&[name], "it leads outside the archive");
    }
    check(&["..,ffd"], "would mean another folder");
    check(&["c:/x"], "holds ':'");
    check(&["^/x"], "holds '^'");
    check(&["a", "A,ffd"], "could not tell it from another entry");
    check(&["a", "a/b"], "both a file and a folder");
    check(&[&("d/".repeat(5000) + "x")], "nested more than 24 deep");
    check(&["ReadMe"], "no application here");
    check(&["!A/!Run"], "has lost its file type");
    check(&["!A/!Run,feb", "!B/!Run,feb"], "more than one application");
}

#[test]
fn a_false_or_vast_size_is_refused() {
    assert_fails(
        open(&b"PK\x01\x02".repeat(300_000)),
        "more than 20000 files",
    );
    for (size, expected) in [(1 << 30, "limit of 256 MB"), (10_u32, "not the length")] {
        let mut zip = zip_of(&["!A/!Run,feb"]);
        let central = zip
            .windows(4)
            .position(|bytes| bytes == b"PK\x01\x02")
            .unwrap();
        zip[central + 24..][..4].copy_from_slice(&size.to_le_bytes());
        assert_fails(open(&zip), expected);
    }
}

#[test]
fn every_truncation_is_noticed() {
    let zip = our_zip();
    assert_fails(open(b"text"), "this is not a zip archive");
    for length in (2..zip.len()).rev().step_by(7) {
        assert_fails(open(&zip[..length]), "truncated or damaged");
    }
}
