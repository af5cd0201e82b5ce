//! Escape in a program that has no prompt.

use armforth::{Dialect, Level, Machine, Script};
use armforth_tests::{share, transcript};

use super::{Disc, text};

/// Runs a program on its share of the machines, each at a level of its own, while a script is carried out.
#[track_caller]
fn check(dialect: &str, source: &str, script: &str, expected: &str, status: i32) {
    let levels = [Level::Fast, Level::Small, Level::Plain];
    for (machine, level) in share(source.len(), Machine::ALL.into_iter().zip(levels)) {
        let disc = Disc::new();
        let mut build = disc.builder();
        (build.dialect, build.level) = (dialect.parse().unwrap(), level);
        let image = build.build([text(source)]).unwrap().image;
        let mut run = disc.runner("");
        run.machine = machine;
        let script = script.replace(", ", "\n");
        run.script = Some(Script::parse(&script, &disc.path("")).unwrap());
        let outcome = run.run(&image);
        let ended = (transcript(&outcome), outcome.status);
        assert_eq!(ended, (expected.into(), status), "{source} on {machine}");
    }
}

const ONCE: &str = "wait 1, key escape";
const TWICE: &str = "wait 1, key escape, wait 1, echo \"still\", key escape";

#[test]
fn it_ends_a_loop_that_makes_no_call_in_every_dialect() {
    for dialect in Dialect::all() {
        let source = ": MAIN BEGIN 0 UNTIL ;";
        check(dialect.name(), source, ONCE, "Escape\n", 1);
    }
}

#[test]
fn it_ends_any_program_that_is_not_reading_it() {
    for source in [
        ": MAIN BEGIN 0 EMIT AGAIN ;",
        ": SPIN BEGIN AGAIN ; : MAIN ['] SPIN CATCH . ;",
        ": MAIN BEGIN 19 0 0 SYS OS_Byte { r0 r1 r2 -- } AGAIN ;",
        ": MAIN BEGIN -99 INKEY UNTIL ;",
        ": SPIN BEGIN AGAIN ; ' SPIN COROUTINE C : MAIN 0 C RESUME ;",
        "CODE MAIN HERE B, END-CODE",
    ] {
        check("forth2012", source, ONCE, "Escape\n", 1);
    }
    let compiles = ": MAIN S\" : SPIN BEGIN AGAIN ; SPIN\" EVALUATE ;";
    check("forth2012", compiles, "wait 80, key escape", "Escape\n", 1);
    let after_a_key = ": MAIN BEGIN KEY? UNTIL KEY . BEGIN AGAIN ;";
    let script = format!("key a, {ONCE}");
    check("forth2012", after_a_key, &script, "97 Escape\n", 1);
}

#[test]
fn a_program_that_reads_it_goes_on() {
    let dawdle = ": DAWDLE TIME 100 + BEGIN DUP TIME < UNTIL DROP ;";
    for (dialect, body) in [
        ("forth2012", "['] KEY CATCH -28 = 1 AND"),
        ("forth2012", "900 ['] MS CATCH NIP -28 = 1 AND"),
        ("forth2012", "BEGIN KEY? UNTIL ['] KEY CATCH 29 +"),
        ("forth2012", "S\" FX 229,1\" OSCLI DAWDLE KEY 26 -"),
        ("forth2012", "DAWDLE SYS OS_ReadC { -- r0 C } NIP 2 +"),
        ("forth2012", "DAWDLE 126 SYS OS_Byte { r0 -- r1 } 254 -"),
        ("armforth", "DAWDLE ?TERMINAL ABS"),
    ] {
        let source = format!("{dawdle} : MAIN {body} . ;");
        check(dialect, &source, ONCE, "1 ", 0);
    }
    let held = "wait 1, hold escape, wait 1, release escape, wait 1, hold escape";
    for (dialect, test) in [("forth2012", "-113 INKEY"), ("armforth", "112 ?KEY")] {
        let wait = format!("BEGIN {test} UNTIL");
        let source = format!(": MAIN {wait} BEGIN {test} 0= UNTIL {wait} 1 . ;");
        check(dialect, &source, held, "1 ", 0);
    }
}

#[test]
fn a_second_ends_a_program_that_has_stopped_reading_it() {
    let source = ": MAIN ?TERMINAL DROP BEGIN AGAIN ;";
    check("armforth", source, TWICE, "still\nEscape\n", 1);
}

#[test]
fn a_callback_that_is_not_for_escape_is_passed_on() {
    let source = ": MAIN 3 0 DO SYS OS_SetCallBack { -- } I . LOOP ;";
    check("forth2012", source, "wait 9", "0 1 2 ", 0);
}
