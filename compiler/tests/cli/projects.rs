//! `armforth.toml`, `armforth new`, and the projects among the examples.

use std::fs;
use std::path::Path;

use crate::{Folder, HELLO, Ran, start};

const MANIFEST: &str = r#"
name = "Demo"
sources = ["first.fth", "code/second.fth"]
dialect = "forth2012"
library-paths = ["shelf"]
keep-mode = true

[run]
machine = "a310"

[package]
resources = ["extras"]
format = "zip"
"#;

const MAIN: &str = r#"
: VERSION  129 0 255 OS_Byte { r0 r1 r2 -- r1 } ;
: MAIN  GREET VERSION . ARGS TYPE SPACE
   S" <Demo$Dir>.Note" R/O OPEN-FILE THROW  PAD DUP ROT 20 SWAP READ-FILE THROW TYPE ;
"#;

fn project() -> Folder {
    Folder::with("armforth.toml", MANIFEST)
        .and("first.fth", "REQUIRE greet.fth  REQUIRE swi/OS")
        .and("shelf/greet.fth", ": GREET .\" Hi \" ;")
        .and("code/second.fth", MAIN)
        .and("extras/Note", "noted")
}

#[test]
fn commands_need_no_arguments_and_flags_come_first() {
    let folder = project();
    folder.run("check").prints("");
    folder.run("run -- x").prints("Hi 164 x noted");
    folder.run("run --machine riscpc").prints("Hi 167  noted");
    assert!(!folder.run("run --raw").stdout.starts_with('\x16'));
    assert!(
        folder
            .run("run --raw --keep-mode=false")
            .stdout
            .starts_with('\x16')
    );
    folder.run("check --dialect fig").says(1, &["REQUIRE"]);
    folder.run_typing("repl", "GREET\n").shows(&["Hi "]);

    folder.run("build").says(0, &["wrote build/Demo,ff8"]);
    folder.run_in("code", "build -o here").prints("");
    assert_eq!(folder.read("code/here"), folder.read("build/Demo,ff8"));

    folder.run("package").says(0, &["wrote build/Demo.zip"]);
    folder
        .run("package --format adf")
        .says(0, &["wrote build/Demo.adf"]);
    folder
        .run("run build/Demo.adf --machine a310")
        .prints("Hi 164  noted");
}

#[test]
fn a_command_that_is_given_files_ignores_the_project() {
    let folder = Folder::with("armforth.toml", "not toml").and("hello.fth", HELLO);
    folder.run("run hello.fth").prints("Hello\n");
    folder.run("package hello.fth").says(2, &["--output"]);
    Folder::with("a", "")
        .run("build")
        .says(2, &["<SOURCE>", "armforth new"]);
    Folder::with("a.adf", [0; 999])
        .run("run a.adf")
        .says(1, &["a.adf", "not the image of an ADFS disc"]);
}

#[test]
fn a_mistake_in_the_manifest_is_shown_in_its_place() {
    let mistakes = [
        ("mode =", "1:7: this is not TOML"),
        ("dialect = 'forth'", "1:11: there is no dialect `forth`"),
        (
            "\u{FEFF}# caf\u{E9}\r\n\tkeepmode = true\r\n",
            "2:2: there is no setting `keepmode`",
        ),
        ("keepmode = true", "did you mean `keep-mode`?"),
        ("icon = 'a.png'", "it belongs under [package]"),
        (
            "[run]\ndialect = 'fig'",
            "it belongs before the first table",
        ),
        ("mode = 7", "1:8: `mode` cannot be `7`"),
        ("mode = [2, 3]", "1:1: `mode` takes one value"),
        (
            "name = 'a b'",
            "1:8: \"a b\" cannot be an application's name",
        ),
        (
            "sources = ['src/main.fth', 'b.fth']",
            "1:28: there is no file `b.fth`",
        ),
        ("sources = []", "at least one file"),
        ("assets = 'art'", "1:10: there is no folder `art`"),
        ("entry = [[1]]", "1:10: this must be text"),
        ("[build]\nmode = 5", "1:2: there is no table [build]"),
        (
            "[package]\nformat = 'tar'",
            "2:10: `format` cannot be `tar`: the choices are app",
        ),
        (
            "[package]\nicon = 'a.png'",
            "2:8: `icon` cannot be `a.png`: there is no such file",
        ),
    ];
    for (manifest, report) in mistakes {
        let folder = Folder::with("armforth.toml", manifest).and("src/main.fth", HELLO);
        folder.run("build").says(1, &["armforth.toml:", report]);
    }
}

#[test]
fn new_replaces_nothing() {
    let folder = Folder::with("old/src/main.fth", "mine");
    folder.run("new old").says(1, &["exists already"]);
    assert_eq!(folder.read("old/src/main.fth"), b"mine");
    assert!(!folder.path("old/armforth.toml").exists());
}

/// `cargo xtask install-check` tries the other machines.
fn try_template(template: &str) {
    let folder = Folder::with("a", "");
    (folder.run(&format!("new a-rather-long-name --template {template}"))).says(0, &["!ARatherLo"]);
    let run = |command| folder.run_in("a-rather-long-name", command);
    assert_eq!(
        run("package --format adf").stderr,
        "armforth: wrote build/ARatherLo.adf\n"
    );
    run("test --machine a310").shows(&["ok ", " 0 failed"]);
}

#[test]
fn the_tool_template_works_as_it_stands() {
    try_template("tool");
}

#[test]
#[ignore = "long"]
fn the_game_template_works_as_it_stands() {
    try_template("game");
}

#[test]
#[ignore = "long"]
fn the_desktop_template_works_as_it_stands() {
    try_template("desktop");
}

#[test]
#[ignore = "long"]
fn each_example_project_passes_its_tests_and_fits_a_disc() {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples");
    let folders = fs::read_dir(examples).unwrap().map(|it| it.unwrap().path());
    for project in folders.filter(|it| it.join("armforth.toml").exists()) {
        let scratch = Folder::with("a", "");
        let disc = format!("package -o {}", scratch.path("disc.adf").display());
        let packaged = Ran::of(start(&project, &disc), "");
        assert!(
            packaged.stderr.starts_with("armforth: wrote"),
            "{packaged:?}"
        );
        Ran::of(start(&project, "test"), "").shows(&["(a310, riscpc, pi)", " 0 failed"]);
    }
}
