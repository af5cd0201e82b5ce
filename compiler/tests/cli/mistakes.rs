//! Each `mistakes/NAME.fth` has a bug. The first line of `NAME.want` is the command to give it to. The
//! report must have each other line, outside the source that it quotes, or must not if it starts with `not`.

use std::fs;
use std::path::Path;

use super::Folder;

fn check_all(is_chosen: impl Fn(&str) -> bool, flags: &str) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/mistakes");
    let mut tried = 0;
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let want = fs::read_to_string(path.with_extension("want")).unwrap();
        let (command, parts) = want.split_once('\n').unwrap();
        if path.extension().unwrap() != "fth" || !is_chosen(command) {
            continue;
        }
        let (name, source) = (
            path.file_name().unwrap().to_str().unwrap(),
            fs::read_to_string(&path).unwrap(),
        );
        let dialect = source
            .lines()
            .next()
            .unwrap()
            .strip_prefix("\\ dialect: ")
            .unwrap();
        let ran = Folder::with(name, &source)
            .run(&format!("{command} {flags} --dialect {dialect} {name}"));
        let is_quoted = |line: &&str| {
            line.split_once('│')
                .is_some_and(|(number, _)| number.trim().parse::<u32>().is_ok())
        };
        let report: Vec<&str> = ran.stderr.lines().filter(|line| !is_quoted(line)).collect();
        let has = |part: &str| {
            report
                .join("\n")
                .to_lowercase()
                .contains(&part.to_lowercase())
        };
        for part in parts.lines() {
            let is_right = part
                .strip_prefix("not ")
                .map_or(has(part), |part| !has(part));
            assert!(
                is_right,
                "{name} {flags}: wanted {part}, in\n{}",
                ran.stderr
            );
        }
        tried += 1;
    }
    assert!(tried > 0);
}

fn is_optimised(command: &str) -> bool {
    command.starts_with("run") && !command.contains("--checked")
}

#[test]
fn plain_code_has_backtraces() {
    check_all(is_optimised, "-O0");
}

#[test]
fn fast_code_has_backtraces() {
    check_all(is_optimised, "-O2");
}

#[test]
#[ignore = "long"]
fn small_code_has_backtraces_on_a_26_bit_machine() {
    check_all(is_optimised, "-Os --machine a310");
}

#[test]
fn checks_find_the_rest() {
    check_all(|command| !is_optimised(command), "-O2");
}

#[test]
fn a_checked_image_names_the_words_by_itself() {
    for (source, message) in [
        (
            "8 ARRAY ROCKS\n: POKE  1 SWAP ROCKS ! ;\n: MAIN  7 POKE\n  8 POKE ;",
            "Index 8 is outside ROCKS, which runs from 0 to 7, in POKE (a.fth:2), called by MAIN (a.fth:4)\n",
        ),
        (
            ": AREA * ;\n: MAIN  DEPTH IF 6 THEN  5 AREA . ;",
            "Stack empty (error 1), in AREA (a.fth:1), called by MAIN (a.fth:2)\n",
        ),
        (
            ": KEEP  5 >R ;\n: MAIN  KEEP ;",
            "Return stack unbalanced: an R> or an UNLOOP may be missing, in KEEP (a.fth:1), called by MAIN (a.fth:2)\n",
        ),
        (
            ": TEXT  $\" Nosuch\" 4 + ;\n: OBEY  TEXT SYS OS_CLI { r0 -- } ;\n: MAIN  OBEY ;",
            "File 'Nosuch' not found, in OBEY (a.fth:2), called by MAIN (a.fth:3)\n",
        ),
        (
            "R: DOWN  DOWN CR R;\n: MAIN  DOWN ;",
            "Return stack full: the recursion may never end, in DOWN (a.fth:1), called by DOWN (a.fth:1), called by MAIN (a.fth:2)\n",
        ),
    ] {
        let folder = Folder::with("a.fth", source);
        folder.run("build --checked a.fth").prints("");
        for machine in ["a310", "pi"] {
            let ran = folder.run(&format!("run a,ff8 --machine {machine}"));
            assert_eq!(
                (ran.status, ran.stdout.as_str()),
                (Some(1), message),
                "{ran:?}"
            );
        }
    }
}

#[test]
fn a_checked_program_may_name_the_end_of_an_array() {
    let source = "3 CONSTANT N  N ARRAY ROCKS  : MAIN  N ROCKS 0 ROCKS DO  I @ .  4 +LOOP ;";
    Folder::with("a.fth", source)
        .run("run --checked a.fth")
        .prints("0 0 0 ");
}

#[test]
fn a_program_that_uses_files_is_not_run_again_for_its_stack() {
    let source =
        ": MAIN  7 S\" log\" R/W OPEN-FILE THROW >R  R@ FILE-SIZE THROW R@ REPOSITION-FILE THROW
        S\" x\" R@ WRITE-FILE THROW  R> CLOSE-FILE THROW  KEY? / . ;";
    let folder = Folder::with("a.fth", source).and("log", "");
    folder
        .run("run --dialect forth2012 a.fth")
        .says(1, &["a.fth:2", "-O0 shows them all"]);
    assert_eq!(folder.read("log"), b"x");
}

#[test]
fn an_error_that_a_task_survives_has_a_backtrace() {
    let source = "400 240 $\" Sums\" WINDOW: PANEL  16 100 160 52 $\" Go\" PANEL BUTTON: GO
        : SHARE  / ;
        : PRESSED  10 0 SHARE DROP ;
        : MAIN  ['] PRESSED GO ON-PRESS  PANEL OPEN-WINDOW  EVENT-LOOP ;
        $\" Sums\" ' MAIN 3 CREATE-PROG";
    let folder =
        Folder::with("a.fth", source).and("keys", "click \"Sums\" text \"Go\"\nkey return\n");
    for flag in ["-O0", "-O2", "--checked"] {
        let ran = folder.run(&format!("run a.fth --script keys {flag}"));
        ran.says(
            0,
            &[
                "`SHARE` was running, at a.fth:2",
                "`PRESSED`, at a.fth:3",
                "`MAIN`, at a.fth:4",
            ],
        );
        assert_eq!(ran.stderr.matches("was running").count(), 1, "{ran:?}");
        assert_eq!(
            ran.stdout.contains("in SHARE (a.fth:2)"),
            flag == "--checked",
            "{ran:?}"
        );
    }
}

#[test]
fn escape_shows_where_the_program_had_got_to() {
    let source = "0 VARIABLE N\n: SPIN  BEGIN  2 N +!  N @ 1 = UNTIL ;\n: MAIN  SPIN CR ;";
    let folder = Folder::with("a.fth", source).and("keys", "wait 5\nkey escape\n");
    for flag in ["-O0", "-O2", "--checked"] {
        let ran = folder.run(&format!("run a.fth --script keys --limit 100 {flag}"));
        ran.says(
            1,
            &[
                "Escape",
                "`SPIN` was running, at a.fth:2",
                "`MAIN`, at a.fth:3",
            ],
        );
    }
}

#[test]
fn a_limit_finds_the_word_at_any_instruction() {
    use armforth::{Build, Input, Level, Run, Source};
    let source = "0 VARIABLE N  3 ARRAY A  7 CONSTANT K
        : SPIN  5 BEGIN  9 0 DO  K N +!  1 A @ K / DROP  LOOP  N @ 1 = UNTIL ;
        : MAIN  SPIN CR ;";
    let mut build = Build::default();
    build.level = Level::Plain;
    let source = Source::decode("a.fth", source.as_bytes()).unwrap();
    let image = build.build([Input::Text(source)]).unwrap().image;
    for limit in 50_000..50_400 {
        let mut run = Run::default();
        (run.limit, run.backtraces, run.slot) = (limit, true, Some(128 << 10));
        let failure = run.run(&image).failures.remove(0);
        let words: Vec<&str> = failure
            .backtrace()
            .unwrap()
            .frames
            .iter()
            .map(|it| it.word.as_str())
            .collect();
        assert_eq!(words, ["SPIN", "MAIN"], "{failure:#}");
    }
}
