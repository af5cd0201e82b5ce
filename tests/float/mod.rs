//! Floating point, against the host's `f64`. Each test gives a turnkey program many operands in a
//! file. An exhaustive run with `--nocapture` prints the errors and ticks that `docs/reference/floating-point.md` gives.

mod arithmetic;
mod functions;
mod operands;
mod text;

use std::fs;

use armforth::{Build, Input, Run, Source};
use armforth_tests::{is_exhaustive, transcript};

/// Takes the input from a buffer and prints to another, which is much quicker than the screen.
/// Reads cells as eight letters, and prints them so. Neither takes a time that depends on the cell.
const PRELUDE: &str = r#"
    CREATE INPUT 1200000 ALLOT  CREATE OUTPUT 700000 ALLOT  VARIABLE TAKEN  VARIABLE GIVEN
    : KEY  INPUT TAKEN @ + C@  1 TAKEN +! ;
    : EMIT  OUTPUT GIVEN @ + C!  1 GIVEN +! ;
    : TYPE  OVER + SWAP ?DO  I C@ EMIT  LOOP ;
    : .  DUP ABS 0 <# #S ROT SIGN #> TYPE BL EMIT ;
    : CR  10 EMIT ;
    : BEFORE  16 $" input" CELL+ INPUT 0 SYS OS_File { r0 r1 r2 r3 -- } ;
    : AFTER  10 $" output" CELL+ $FFF OUTPUT DUP GIVEN @ + SYS OS_File { r0 r1 r2 r4 r5 -- } ;
    : CELL>  0 8 0 DO  4 LSHIFT KEY 15 AND OR  LOOP ;
    : >CELL  8 0 DO  DUP 28 RSHIFT 64 + EMIT  4 LSHIFT  LOOP DROP ;
    FVARIABLE BITS  CREATE TEXT 2000 ALLOT
    : REAL>  CELL> BITS CELL+ !  CELL> BITS !  BITS F@ ;
    : >REAL  BITS F!  BITS CELL+ @ >CELL  BITS @ >CELL ;
    : TEXT>  TEXT CELL>  2DUP OVER + SWAP ?DO  KEY I C!  LOOP ;"#;

/// Runs some code once for each input, and gives what it printed each time, and the ticks in all.
fn run(code: &str, inputs: &[String]) -> (Vec<String>, u64) {
    let text = format!("{PRELUDE}\n: MAIN  BEFORE  CELL> 0 DO  {code} CR  LOOP  AFTER ;\n");
    let mut build = Build::default();
    build.dialect = "forth2012".parse().unwrap_or_default();
    let source = Source::decode("float.fth".to_owned(), text.as_bytes()).expect("it is ASCII");
    let built = build.build([Input::Text(source)]);
    let image = built.unwrap_or_else(|error| panic!("{error:#}")).image;

    let folder = tempfile::tempdir().expect("there is room for a folder");
    let input = cell(inputs.len() as u32) + &inputs.concat();
    fs::write(folder.path().join("input"), input).expect("there is room for a file");
    let mut run = Run::default();
    run.limit = 2_000_000_000;
    run.folder = Some(folder.path().to_owned());
    let outcome = run.run(&image);
    assert_eq!(outcome.status, 0, "{code}: {}", transcript(&outcome));

    let printed = fs::read_to_string(folder.path().join("output")).expect("it saved its output");
    let lines: Vec<String> = printed.lines().map(str::to_owned).collect();
    assert_eq!(lines.len(), inputs.len(), "{code}");
    (lines, outcome.ticks)
}

/// Checks that each input makes the code print its text.
fn check(code: &str, cases: impl IntoIterator<Item = (String, String)>) {
    let (inputs, expected): (Vec<String>, Vec<String>) = cases.into_iter().unzip();
    let (printed, _) = run(code, &inputs);
    for ((input, printed), expected) in inputs.iter().zip(printed).zip(expected) {
        assert_eq!(printed, expected, "{code} of {input}");
    }
}

/// Checks that a word's result is within so many units in the last place of the host's. An exhaustive run
/// prints the worst that it was, and its mean ticks on the typical operands.
fn compare<const N: usize>(
    word: &str,
    host: impl Fn([f64; N]) -> f64,
    ulps: u64,
    typical: &[[f64; N]],
    others: &[[f64; N]],
) {
    let inputs = |cases: &[[f64; N]]| -> Vec<String> {
        cases.iter().map(|case| case.map(real).concat()).collect()
    };
    let code = |word: &str| format!("{}{word} >REAL", "REAL> ".repeat(N));
    let (mut results, ticks) = run(&code(word), &inputs(typical));
    results.extend(run(&code(word), &inputs(others)).0);

    let mut worst = 0;
    for (&case, result) in typical.iter().chain(others).zip(&results) {
        let bits = (result.bytes()).fold(0, |bits, digit| bits << 4 | u64::from(digit & 15));
        let (ours, theirs) = (f64::from_bits(bits), host(case));
        let error = match (ours.is_nan(), theirs.is_nan()) {
            (true, true) => 0,
            (false, false) => bits.abs_diff(theirs.to_bits()),
            _ => u64::MAX,
        };
        assert!(
            error <= ulps,
            "{case:?} {word} gave {ours:?}, not {theirs:?}"
        );
        worst = worst.max(error);
    }
    if !is_exhaustive() {
        return;
    }
    let (_, overhead) = run(&code(&"FDROP ".repeat(N - 1)), &inputs(typical));
    let ticks = ticks.saturating_sub(overhead) / typical.len() as u64;
    println!(
        "{word:8}{ticks:6} ticks, within {worst} ulp in {} cases",
        results.len()
    );
}

/// A cell, as the program reads and prints it.
fn cell(value: u32) -> String {
    let letter = |place: u32| char::from(b'@' + (value >> (4 * place) & 15) as u8);
    (0..8).rev().map(letter).collect()
}

/// Two cells, the high one first.
fn cells(value: u64) -> String {
    cell((value >> 32) as u32) + &cell(value as u32)
}

fn real(value: f64) -> String {
    cells(value.to_bits())
}
