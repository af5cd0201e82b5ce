//! Stepping a word does not change what it does, however it was compiled.
//! What the debugger shows is tested by `programs/debugger/`, and its window by `desktop/`.

use armforth::{Build, Input, Level, Machine, Run, Source};
use armforth_tests::{share, transcript};

const WORDS: &str = include_str!("debugger/words.fth");

/// Answers every stop with the key in `COMMAND`, and counts them.
const HARNESS: &str = "
VARIABLE COMMAND  VARIABLE STOPS
: ANSWER  1 STOPS +!  COMMAND @ ;
: SHOW  [CHAR] ` EMIT  BEGIN DEPTH WHILE DEPTH 1- ROLL . REPEAT  STOPS @ .  [CHAR] ` EMIT  0 STOPS ! ;
: STEPPING ( char -- )  COMMAND !  ASSIGN KEY TO-DO ANSWER ;
";

/// The inputs, the word, its results, and the fewest stops that stepping into it must make.
const CASES: &[(&str, &str, &str, u32)] = &[
    ("3", "SUM", "5", 25),
    ("0", "SUM", "0", 6),
    ("", "STRIDES", "33", 40),
    ("", "SEEK", "2 1", 30),
    ("", "IDLE", "5", 8),
    ("5", "HALVE", "3 2", 35),
    ("2", "CHOOSE", "20", 10),
    ("", "STRINGS", "-1 4", 7),
    ("4", "FIB", "3", 60),
    ("1 2 3", "JUGGLE", "2 1 2 3", 6),
    ("", "BAILING", "1 3", 8),
    ("", "DATA", "-459603964 -459411451", 18),
    ("2", "INDIRECT", "1296", 14),
    ("1", "GUARDED", "3 1", 15),
    ("7", "GUARDED", "8", 13),
    ("", "FAULT", "-10", 7),
    ("9", "ASSEMBLED", "9 9", 2),
    ("2", "ASSEMBLED", "-4", 2),
    ("", "TAKES", "4 5", 9),
];

#[test]
fn built_in_words() {
    for level in [Level::Plain, Level::Fast] {
        check(level, WORDS, "");
    }
}

#[test]
fn words_compiled_on_the_machine() {
    check(Level::Fast, "", WORDS);
}

#[test]
fn words_compiled_for_speed() {
    check(Level::Fast, "", &format!("1 SPEED !\n{WORDS}"));
}

fn check(level: Level, built_in: &str, typed: &str) {
    // KEY is taken over, so the cases cannot be typed.
    let mut source = format!("{HARNESS}{built_in}: CASES\n");
    for key in ['i', 'o', 'c'] {
        for (inputs, word, ..) in CASES {
            source += &format!("S\" '{key}' STEPPING {inputs} DEBUG {word} SHOW\" EVALUATE\n");
        }
    }
    source += "BYE ;";
    let mut build = Build::default();
    (build.dialect, build.level, build.mode) = ("forth2012".parse().unwrap(), level, Some(4));
    let source = Source::decode("debugger.fth", source.as_bytes()).unwrap();
    let image = build.build([Input::Text(source)]).unwrap().image;

    for machine in share(typed.len() + level as usize, Machine::ALL) {
        let mut run = Run::default();
        (run.machine, run.limit) = (machine, 4_000_000_000);
        run.type_in(format!("{typed}CASES\n"));
        let printed = transcript(&run.run(&image));
        let mut pieces = printed.split('`');
        for (index, (_, word, expected, fewest)) in
            CASES.iter().cycle().take(3 * CASES.len()).enumerate()
        {
            let (steps, shown) = (
                pieces.next().unwrap_or_default(),
                pieces.next().unwrap_or_default(),
            );
            let (results, stops) = shown.trim().rsplit_once(' ').unwrap_or_default();
            let context = format!("{word} on {machine}:{steps}");
            assert_eq!(results, *expected, "{context}");
            let stops: u32 = stops.parse().unwrap();
            match index / CASES.len() {
                0 => assert!(stops >= *fewest, "{context}"),
                1 => assert!(
                    stops >= 2 && steps.matches(&format!("\n{word}: ")).count() == stops as usize,
                    "{context}"
                ),
                _ => assert_eq!(stops, 1, "{context}"),
            }
        }
    }
}
