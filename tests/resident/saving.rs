//! CREATE-PROG on the machine.

use std::fs;

use armforth::Image;
use armforth_tests::transcript;

use super::{ARMFORTH, Computer, system};

/// Checks the sizes in the AIF header.
fn check_header(image: &Image) {
    let cell = |at: usize| u32::from_le_bytes(image.file()[at..at + 4].try_into().unwrap());
    assert_eq!(image.file()[..0x14], ARMFORTH.file()[..0x14]);
    assert_eq!((cell(0x14) + cell(0x18)) as usize, image.file().len());
    assert_eq!(0x8000 + cell(0x14) + cell(0x18) + cell(0x20), cell(0x4C));
}

#[test]
fn a_saved_system_saves_a_system_that_saves_a_program() {
    let first = system("armforth", ": BUILT-IN 1 . ;");
    Computer::each(|computer| {
        computer.slot = 1024 * 1024;
        computer.write("Long", format!("{} : SECOND 2 . ;", " ".repeat(2000)));
        computer.check(
            &first,
            "> INCLUDE Long 1000 ARRAY GAP 4 CREATE-PROG SECOND \n 2 ok",
        );
        let second = computer.saved("!RunImage");
        check_header(&second);

        computer.slot = 256 * 1024;
        computer.check(
            &second,
            r#"
            > INCLUDE Long : THIRD 3 . ; PROG-NAME STRCPY" Third" 4 CREATE-PROG
            SECOND isn't unique ok
            > COLD
            ARMForth
            > SECOND THIRD
            2 THIRD ? Undefined word
            "#,
        );

        computer.slot = 448 * 1024;
        computer.check(
            &computer.saved("Third"),
            r#"
            > : MAIN BUILT-IN SECOND THIRD ; PROG-NAME STRCPY" Prog" ' MAIN 5 CREATE-PROG NOSUCH
            NOSUCH ? Undefined word
            "#,
        );
        let program = computer.saved("Prog");
        check_header(&program);
        assert_eq!(program.mode(), Some(5));
        let outcome = computer.run(&program, "4 .\n");
        assert_eq!(
            (transcript(&outcome).as_str(), outcome.status),
            ("1 2 3 ", 0)
        );
    });
}

#[test]
fn a_saved_program_ends_where_a_system_would_prompt() {
    let cases = [
        ("1 0 /", "Division by zero (error 11)\n", 1),
        ("QUIT", "", 0),
        ("KEY", "Escape\n", 1),
    ];
    Computer::each(|computer| {
        for (code, printed, status) in cases {
            let session = format!("> : MAIN {code} ; ' MAIN 5 CREATE-PROG \n ok");
            computer.check(&ARMFORTH, &session);
            let outcome = computer.run(&computer.saved("!RunImage"), "\x1B1 .\n");
            assert_eq!(
                (transcript(&outcome).as_str(), outcome.status),
                (printed, status)
            );
        }
    });
}

#[test]
fn a_saved_program_says_how_much_memory_it_needs() {
    Computer::each(|computer| {
        computer.slot = 1024 * 1024;
        computer.check(&ARMFORTH, "> 100000 ARRAY BIG 4 CREATE-PROG \n ok");
        let image = computer.saved("!RunImage");
        let needed = image.memory_needed().unwrap().div_ceil(1024);
        let message = format!("This program needs {needed}K of memory\0");
        assert!(image.file()[0x54..].starts_with(message.as_bytes()));
        assert!(image.file().len() < 200_000);
        computer.slot = 256 * 1024;
        assert_eq!(computer.run(&image, "").status, 1);
    });
}

#[test]
fn a_failed_save_is_an_error_that_keeps_the_old_file() {
    Computer::each(|computer| {
        computer.write("Old,ff8", "precious");
        let typed = "OSCLI\" Access Old L\" PROG-NAME STRCPY\" Old\" 4 CREATE-PROG\n\
            PROG-NAME STRCPY\" No.Such\" 4 CREATE-PROG\n1 2 + .\n";
        let printed = transcript(&computer.run(&ARMFORTH, typed));
        assert_eq!(printed.matches("(error &").count(), 2, "{printed}");
        assert!(printed.ends_with("3  ok\n"), "{printed}");
        assert_eq!(computer.saved("Old").file(), b"precious");
        assert_eq!(fs::read_dir(computer.disc.path()).unwrap().count(), 1);
    });
}
