//! Finding included files by host and RISC OS names.

use std::fs;
use std::path::Path;

use armforth_source::resolve;

/// Makes `files`, looks for `name` from `app/main.fth`, and compares the path or error.
#[track_caller]
fn check(files: &[&str], name: &str, expected: &str) {
    let root = tempfile::tempdir().unwrap();
    for file in files.iter().chain(&["app/main.fth"]) {
        let path = root.path().join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, "").unwrap();
    }
    let actual = match resolve(name, Some(&root.path().join("app/main.fth"))) {
        Ok(path) => path.display().to_string(),
        Err(error) => error.to_string(),
    };
    let actual = actual.replace(root.path().to_str().unwrap(), "~");
    assert_eq!(actual.replace('\\', "/"), expected);
}

#[test]
fn both_spellings_are_found() {
    for name in [
        "lib/maths.fth",
        "./lib/maths.fth",
        "lib\\maths.fth",
        "lib/maths.fth,fff",
        "lib.maths/fth",
        "@.lib.maths/fth",
        "<App$Dir>.lib.maths/fth",
    ] {
        check(&["app/lib/maths.fth"], name, "~/app/lib/maths.fth");
        check(&["app/lib/maths.fth,fff"], name, "~/app/lib/maths.fth,fff");
    }
    check(&["x"], "^.x", "~/app/../x");
    check(&["x"], "../x", "~/app/../x");
    check(&["app/screens,ffd"], "screens", "~/app/screens,ffd");
}

#[test]
#[cfg(target_os = "linux")]
fn case_matters_only_to_choose_between_files() {
    check(
        &["app/Lib/Cafe\u{301}.FTH"],
        "LIB.café/fth",
        "~/app/Lib/Cafe\u{301}.FTH",
    );
    check(&["app/ab", "app/AB"], "AB", "~/app/AB");
    check(&["app/Game", "app/game,ff8"], "game", "~/app/Game");
    let message =
        "`Ab` could be any of ~/app/AB, ~/app/ab: spell it exactly as the one that you mean";
    check(&["app/ab", "app/AB"], "Ab", message);
}

#[test]
fn the_current_folder_comes_second() {
    check(&["app/Cargo.toml"], "Cargo.toml", "~/app/Cargo.toml");
    check(&[], "src.lib/rs", "src/lib.rs");
    assert_eq!(
        resolve("Cargo.toml", None).unwrap(),
        Path::new("Cargo.toml")
    );
}

#[test]
fn a_miss_says_what_was_tried() {
    check(
        &[],
        "a.b",
        "cannot find the file `a.b`: tried ~/app/a.b, ~/app/a/b, a.b, a/b",
    );
    check(
        &["app/lib/x"],
        "lib",
        "cannot load ~/app/lib: it is a folder or a device, not a file",
    );
}
