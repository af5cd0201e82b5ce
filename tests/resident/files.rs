//! Loading source files on the machine.

use super::{ARMFORTH, Computer, FORTH_2012};

#[test]
fn any_line_ends_and_encoding_will_do() {
    let lines = [
        "1 . \\ one",
        "",
        "( two",
        "lines )\t2\u{A0}.",
        "S\" é\" DROP C@ . NOSUCH",
    ];
    Computer::each(|computer| {
        for (start, end) in [("", "\n"), ("\u{FEFF}", "\r\n"), ("", "\r"), ("", "\n\r")] {
            computer.write("Text", format!("{start}{}", lines.join(end)));
            computer.check(
                &FORTH_2012,
                "> INCLUDE Text \n 1 2 233 NOSUCH ? Undefined word (error -13) at line 5 of Text",
            );
        }
    });
}

#[test]
fn a_file_is_looked_for_beside_the_one_that_loads_it() {
    Computer::each(|computer| {
        computer.write("top.fth", "4 .");
        computer.write("near.fth", "0 .");
        computer.write("lib/near.fth", "2 .\n;S\n0 .\n");
        computer.write(
            "lib/main.fth",
            "1 . FLOAD\" near.fth\" 3 . FLOAD\" ../top.fth\" FLOAD\" top/fth\" 5 .\n6 .\x1A",
        );
        computer.check(
            &ARMFORTH,
            r#"
            > FLOAD" lib/main.fth" 7 .
            1 2 3 4 4 5 6 7 ok
            > FLOAD" lib.main/fth"
            1 2 3 4 4 5 6 ok
            > FLOAD" lib"
            FLOAD" ? Cannot open lib (error 8)
            "#,
        );
    });
}

#[test]
fn a_long_line_survives_the_file_that_it_loads() {
    Computer::each(|computer| {
        computer.write("Inner", format!("{} 2 .", " ".repeat(5000)));
        computer.write(
            "Outer",
            format!("0 {} . INCLUDE Inner 3 .", "1+ ".repeat(600)),
        );
        computer.check(&ARMFORTH, "> INCLUDE Outer \n 600 2 3 ok");
    });
}

#[test]
fn every_way_out_closes_the_files() {
    Computer::each(|computer| {
        computer.write("Self", "INCLUDE Self");
        computer.write("Quits", "QUIT");
        computer.write("Outer", "\nINCLUDE Fails");
        computer.write("Fails", ": HALF\n\n 1 NOSUCH ;");
        computer.check(
            &ARMFORTH,
            r#"
            > INCLUDE Self
            Self ? Files are nested too deeply: does one load itself? (error 8) at line 1 of Self
            > INCLUDE Quits
            > INCLUDE Outer
            NOSUCH ? Undefined word at line 3 of Fails
            > OSCLI" Delete Self" OSCLI" Delete Quits" OSCLI" Delete Outer" HALF
            HALF ? Undefined word
            "#,
        );
    });
}
