//! `armforth test`.

use armforth::Dialect;

use crate::{Folder, Ran};

/// `VERSION` tells which RISC OS this is: 164, 167 or 170.
const SOURCE: &str = "
: VERSION  129 0 255 SYS OS_Byte { r0 r1 r2 -- r1 } ;
: -> 7 ;
: MAIN  ARGS TYPE SPACE VERSION 170 = . CR ;
' MAIN 5 CREATE-PROG BYE";

fn project(settings: &str) -> Folder {
    Folder::with(
        "armforth.toml",
        format!("dialect = 'forth2012'\n{settings}"),
    )
    .and("src/main.fth", SOURCE)
}

impl Ran {
    #[track_caller]
    fn fails(&self, parts: &[&str]) {
        let has_all = parts.iter().all(|part| self.stdout.contains(part));
        assert!(
            self.status == Some(1) && has_all,
            "{}{}",
            self.stdout,
            self.stderr
        );
    }
}

#[test]
fn assertions_run_on_each_machine_and_fail_in_their_place() {
    let text = "INCLUDE support/two.fth  HEX
0 [IF]
T{ 1 -> 2 }T
[THEN]
T{ TWO 8 * -> 10 }T DECIMAL
T{ : THREE 3 ; -> }T
  T{ THREE
     VERSION -> 3 170 }T
T{ 1E 2E F+ -> 3E }T";
    let folder = project("")
        .and("tests/a.fth", text)
        .and("tests/support/two.fth", ": TWO 2 ;");
    let ran = folder.run("test");
    ran.fails(&[
        "--- a, on a310",
        "a.fth:8:6: got 3 164 instead of 3 170",
        "got 3 167",
        "0 passed, 1 failed",
    ]);
    assert_eq!(ran.stdout.matches("instead of").count(), 2);
    folder
        .run("test --target pi")
        .prints("ok       a (pi)\n\n1 passed, 0 failed\n");
    folder
        .run("test --target pi --machine a310")
        .says(1, &["does not cover the a310"]);
    folder.run("test b").says(1, &["there is no test `b`"]);
}

#[test]
#[ignore = "long"]
fn assertions_work_in_every_dialect_with_no_project() {
    let folder = Folder::with(
        "a.fth",
        ": SQ DUP * ;\nT{ 3 SQ -> 9 }T\nT{ 4 SQ -> 15 }T\nT{ SQQ -> }T",
    );
    for dialect in Dialect::all() {
        let ran = folder.run(&format!(
            "test a.fth -O0 --machine a310 --dialect {dialect}"
        ));
        ran.fails(&["a.fth:3:1: got 16 instead of 15", "a.fth:4:1: SQQ"]);
    }
}

#[test]
fn another_testers_complaint_is_a_failure() {
    let folder = Folder::with("a.fs", "require test/ttester.fs\nt{ 1 -> 2 }t");
    (folder.run("test a.fs -O0 --machine pi --dialect gforth")).fails(&["INCORRECT RESULT"]);
}

#[test]
fn output_is_compared_and_accepted_for_each_machine() {
    let folder = project("")
        .and("tests/run.args", "x y\r\n")
        .and("tests/run.out", "x y 0\r\n");
    folder
        .run("test")
        .fails(&["--- run, on pi", "-x y 0\n+x y -1", "--accept"]);
    folder.run("test --accept").shows(&["accepted run"]);
    assert_eq!(folder.read("tests/run.out"), b"x y 0\r\n");
    assert_eq!(folder.read("tests/run.pi.out"), b"x y -1 \n");
    folder.run("test").shows(&["1 passed"]);

    let folder = folder.and("src/main.fth", ": MAIN 3 RETURN-CODE ! ;");
    folder.run("test --accept").shows(&["1 accepted"]);
    assert_eq!(folder.read("tests/run.out"), b"[return code 3]\n");
    assert!(!folder.path("tests/run.pi.out").exists());
}

#[test]
fn a_test_can_be_a_program_or_a_script_with_input_and_files() {
    let program = ": MAIN  KEY EMIT  S\" Data\" DELETE-FILE . VERSION 0> . ;";
    let folder = (project("").and("tests/own.fth", program))
        .and("tests/own.in", "k")
        .and("tests/own.files/Data", "")
        .and("tests/own.out", "k0 -1")
        .and("tests/deep/sum.fs", "1 2 + .")
        .and("tests/deep/sum.out", "3");
    folder.run("test").shows(&[
        "ok       deep/sum (as it is read)",
        "ok       own (a310, riscpc, pi)",
    ]);
    assert!(folder.path("tests/own.files/Data").exists());
}

#[test]
fn an_error_or_a_hang_cannot_be_accepted() {
    let folder = (project("[test]\nlimit = 1\nmachine = 'pi'")
        .and("tests/loop.fth", ": MAIN BEGIN AGAIN ;"))
    .and("tests/zero.fth", ": MAIN 1 #ARGS / . ;")
    .and("tests/typo.fth", ": MAIN DUPP ;");
    let reports = [
        "limit on instructions",
        "zero.fth:1:16: Division by zero",
        "`DUPP`",
        "3 failed",
    ];
    folder.run("test --accept").fails(&reports);
    assert!(!folder.path("tests/zero.out").exists());
    let folder = folder.and("tests/zero.out", "Division by zero\n[return code 1]");
    folder.run("test zero").shows(&["1 passed"]);
}

#[test]
fn pictures_are_compared_by_their_pixels() {
    let drawing = |right: u32| format!(": MAIN  4 0 0 PLOT 101 {right} 4 PLOT KEY DROP ;");
    let folder = Folder::with("a.fth", drawing(6)).and("a.script", "screenshot \"shots/box.png\"");
    folder
        .run("test a.fth --machine pi")
        .fails(&["there is no shots/box.png yet"]);
    folder
        .run("test a.fth --machine pi --accept")
        .shows(&["1 accepted"]);
    folder.run("test a.fth").shows(&["1 passed"]);

    let folder = folder.and("a.fth", drawing(8));
    let report = "4 pixels differ, in columns 4 to 4 and rows 508 to 511";
    folder
        .run("test a.fth --machine pi")
        .fails(&[report, "saved as build/test/box.pi.png"]);
    let folder = folder.and("a.script", "screenshot \"../box.png\"");
    folder
        .run("test a.fth --machine pi --accept")
        .fails(&["cannot be called"]);
}

#[test]
fn an_error_box_must_be_answered() {
    let source = ": OOPS 1 ABORT\" Oops\" ;  : MAIN ['] OOPS 10 RUN-AFTER EVENT-LOOP ;";
    let folder = Folder::with("a.fth", source).and("a.script", "wait 50");
    let command = "test a.fth --mode 3 -O0 --machine a310 --accept";
    folder
        .run(command)
        .fails(&["nothing answered the error box", "Oops"]);
    let folder = folder.and("a.script", "wait 50\nkey return");
    folder.run(command).shows(&["1 accepted"]);
}
