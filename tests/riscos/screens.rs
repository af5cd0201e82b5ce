//! Screen files as source, and that no updated screen is lost.

use armforth_tests::transcript;

use super::{Disc, assert_says, text};

/// A file of screens, each given as its lines.
fn screens(screens: &[&[&str]]) -> String {
    let pad = |lines: &&[&str]| {
        let lines: String = lines.iter().map(|line| format!("{line:64}")).collect();
        format!("{lines:1024}")
    };
    screens.iter().map(pad).collect()
}

#[test]
fn a_screen_file_loads_as_screens() {
    let across = format!("{:>64}", "12");
    let cases: [(&[&[&str]], &str); 5] = [
        (
            &[
                &["BLK ? \\ 9 .", "1 . ;S 9 ."],
                &["BLK ? : A 2 ."],
                &["; A"],
            ],
            "0 1 1 2 ",
        ),
        (&[&["1 . --> 9 ."], &["2 ."], &["3 ."]], "1 2 3 "),
        (
            &[
                &["\\ Notes"],
                &["3 LOAD 2 3 THRU 1 ."],
                &["2 ."],
                &["3 ."],
                &["unwanted"],
            ],
            "3 2 3 1 ",
        ),
        (&[&[&across, "34 . ( a", "b ) 5 ."]], "1234 5 "),
        (&[&["FLOAD\" lines\" 2 ."], &["3 ."]], "1 2 3 "),
    ];
    for (file, expected) in cases {
        let disc = Disc::new();
        disc.write("lines", "1 .\n");
        assert_eq!(disc.check(disc.write("prog", screens(file))), expected);
        let outer = disc.write("outer", "FLOAD\" prog\" 7 .\n8 .\n");
        assert_eq!(disc.check(outer), format!("{expected}7 8 "));
        assert_says(
            &disc.type_in("FLOAD\" outer\"\n"),
            &[&format!("{expected}7 8  ok")],
        );
    }
}

#[test]
fn a_program_built_from_screens_carries_none_of_their_code() {
    let disc = Disc::new();
    let main = ": MAIN .\" Hello\" ;";
    disc.write("Screens0", screens(&[&[], &[main]]));
    let from_text = disc.build(text(main));
    for input in [text("1 LOAD"), disc.write("prog", screens(&[&[main]]))] {
        assert_eq!(disc.build(input).file(), from_text.file());
    }
}

#[test]
fn an_error_names_screen_line_and_column() {
    let disc = Disc::new();
    let file = screens(&[&["2 LOAD"], &[], &["", "", "", "1 2 + SQAURE"]]);
    let place = "in screen 2, line 3, column 6";
    assert_says(
        &disc.check(disc.write("Screens0", file)),
        &["Screens0:36:7", "SQAURE", place, "Screens0:1:3"],
    );
    assert_says(&disc.check(text("0 LOAD")), &["SQAURE", place, "test:1:3"]);
    assert_says(
        &disc.type_in("0 LOAD\nFLOAD\" Screens0\"\nWHERE\n"),
        &[
            "0 LOAD SQAURE ? Undefined word at line 3 of screen 2, column 6",
            "Screens0\" SQAURE ?",
            "1 2 + SQAURE_",
        ],
    );
}

#[test]
fn mistakes_are_named() {
    for (source, says) in [
        ("9 BLOCK", "Screen 9 does not exist (error 6)"),
        ("-1 BUFFER", "Screen -1 does not exist (error 6)"),
        ("1 CREATE-SCREEN", "Screen 1 exists already (error 9)"),
        ("1 LOAD", "may be loading itself"),
        ("2 LOAD", "Screen 3 does not exist"),
        ("-->", "(error 22)"),
        ("UPDATE", "needs a screen"),
        ("EDITOR 16 E", "(error 23)"),
        ("EDITOR F absent", "Text not found"),
    ] {
        let disc = Disc::new();
        disc.write("Screens0", screens(&[&[], &["1 LOAD"], &["-->"]]));
        assert_says(&disc.check(text(source)), &[says]);
        assert_says(&disc.type_in(&format!("{source}\n")), &[says]);
    }
}

const CHANGE: &str = "42 1 BUFFER C! UPDATE";

#[test]
fn every_way_out_writes_an_updated_screen() {
    let written = |way: &str, act: &dyn Fn(&Disc)| {
        let disc = Disc::new();
        act(&disc);
        let file = disc.read("Screens0,ffd");
        assert_eq!(
            file,
            screens(&[&[], &["*"], &[], &[], &[], &[], &[], &[], &[]]).as_bytes(),
            "{way}"
        );
    };
    for way in ["", "BYE", "1 0 / .", "ABORT", "0 SYS OS_Exit { r1 -- }"] {
        written(way, &|disc| {
            drop(disc.run(&format!(": MAIN {CHANGE} {way} ;")))
        });
        written(way, &|disc| {
            drop(disc.check(text(&format!("{CHANGE} {way}"))))
        });
    }
    for way in [
        "BYE",
        "1 0 /\nBYE",
        "COLD\nBYE",
        "4 CREATE-PROG",
        "OSCLI\" Echo\"",
    ] {
        written(way, &|disc| {
            drop(disc.type_in(&format!("{CHANGE} {way}\n")))
        });
    }
    written("a fault", &|disc| {
        drop(disc.check(text(&format!("{CHANGE} 0 0 !"))))
    });
}

#[test]
fn a_failed_write_is_an_error_that_keeps_the_buffer() {
    let disc = Disc::new();
    let blocked = format!("$\" Folder.S\" SCREEN-FILES {CHANGE}");
    let says = [
        "Screen 1 cannot be read or written, in Folder.S0",
        "(error 9)",
    ];

    let outcome = disc.run(&format!(": MAIN {blocked} ;"));
    assert_says(&transcript(&outcome), &says);
    assert_eq!(outcome.status, 1);
    assert_says(&disc.check(text(&blocked)), &says);
    assert_says(
        &disc.check(text(&format!("{blocked} OOPS"))),
        &["OOPS", says[0]],
    );

    let shown = disc.type_in(&format!(
        "{blocked}\nFLUSH\nBYE\nBYE\nOSCLI\" CDir Folder\"\nBYE\n"
    ));
    assert_eq!(shown.matches(says[0]).count(), 4, "{shown}");
    assert_eq!(disc.read("Folder/S0,ffd")[1024], b'*');
}
