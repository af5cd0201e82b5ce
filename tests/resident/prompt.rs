//! The prompt, and the ways back to it.

use std::collections::BTreeMap;

use armforth::Machine;

use super::{ARMFORTH, BARE, Computer, FORTH_2012, check, system};

#[test]
fn each_line_is_acknowledged_unless_a_definition_is_open() {
    check(
        &ARMFORTH,
        "
        > : SQUARE DUP
        > * ; 7 SQUARE .
        49 ok
        > : SQUARE ;
        SQUARE isn't unique ok
        ",
    );
}

#[test]
fn an_error_names_its_word_and_empties_the_stack() {
    check(
        &ARMFORTH,
        r#"
        > 1 2 NOSUCH 3
        NOSUCH ? Undefined word
        > DEPTH . 1 0 /
        0 / ? Division by zero (error 11)
        > 23 ERROR
        ERROR ? Off the screen (error 23)
        > IF
        IF ? That word can be used only inside a definition (error 17)
        > OSCLI" Error 99 Oops"
        OSCLI" ? Oops (error &63)
        > 300000 ALLOT
        ALLOT ? Dictionary full (error 2)
        "#,
    );
}

#[test]
fn standard_forth_shows_throw_codes() {
    check(
        &FORTH_2012,
        r#"
        > NOSUCH
        NOSUCH ? Undefined word (error -13)
        > : T 1 ABORT" Bad luck" ; T
        T ? Bad luck
        > ' T CATCH . 77 THROW
        -2 THROW ? Uncaught exception 77
        "#,
    );
}

#[test]
fn a_half_made_definition_is_removed() {
    check(
        &ARMFORTH,
        "
        > : KEPT 1 ; 0 VARIABLE MARK HERE MARK !
        ok
        > : KEPT 2 IF
        KEPT isn't unique
        > NOSUCH
        NOSUCH ? Undefined word
        > KEPT . HERE MARK @ - . STATE @ .
        1 0 0 ok
        ",
    );
}

#[test]
fn both_stacks_are_checked() {
    check(
        &ARMFORTH,
        "
        > DROP
        DROP ? Stack empty (error 1)
        > : UNDER BEGIN + AGAIN ; UNDER
        UNDER ? Stack empty (error 1)
        > R: DEEP DEEP R; DEEP
        DEEP ? Return stack full: the recursion may never end (error 7)
        > 1 SPEED ! : HEAP BEGIN 1 AGAIN ; HEAP
        HEAP ? Stack full (error 7)
        > R: SUM DUP IF DUP 1- SUM + THEN R; 2000 SUM .
        2001000 ok
        ",
    );
}

#[test]
fn escape_leaves_any_loop_and_any_catch() {
    check(
        &FORTH_2012,
        "
        > : SPIN BEGIN AGAIN ; : STUBBORN BEGIN ['] SPIN CATCH DROP AGAIN ; STUBBORN
        > <Esc>
        Escape
        > 1 SPEED ! : COUNTING 0 0 DO LOOP ; COUNTING
        > <Esc>
        Escape
        > : TESTING BEGIN 0 UNTIL ; TESTING
        > <Esc>
        Escape
        > 5 KEY
        > <Esc>
        Escape
        > 1 2 3<Esc>
        Escape
        > .
        5 ok
        ",
    );
}

#[test]
fn a_command_that_asks_about_escape_is_given_it() {
    check(
        &ARMFORTH,
        "
        > : WATCH BEGIN ?TERMINAL UNTIL 7 . ; WATCH
        > <Esc>
        7 ok
        ",
    );
}

#[test]
fn quit_keeps_the_stack_and_abort_is_a_vector() {
    check(
        &ARMFORTH,
        r#"
        > 1 2 QUIT 3
        > .S ABORT
        <2> 1 2
        > : MINE ." mine" <ABORT> ; ASSIGN ABORT TO-DO MINE .S
        <0> ok
        > -1 WARNING ! NOSUCH
        mine
        > HEX WARM
        mine
        > BASE @ .
        10 ok
        "#,
    );
}

#[test]
fn cold_forgets_words_vectors_and_settings() {
    check(
        &ARMFORTH,
        "
        > : NEW ; ASSIGN SPACES TO-DO DROP -1 WARNING ! 1 SPEED ! HEX COLD
        ARMForth
        > 1 0 .R 1 SPACES BASE @ . SPEED @ . NEW
        1 10 0 NEW ? Undefined word
        ",
    );
}

#[test]
fn forget_puts_back_a_vector_whose_action_has_gone() {
    check(
        &ARMFORTH,
        "
        > : STARS DROP 42 <EMIT> ; ASSIGN EMIT TO-DO STARS 65 EMIT FORGET STARS 65 EMIT
        *A ok
        > EXVEC: V : ACT ; ASSIGN V TO-DO ACT FORGET ACT V
        V ? Vector not assigned (error 12)
        ",
    );
}

#[test]
fn built_in_words_are_behind_the_fence() {
    check(
        &system("armforth", ": OLD 1 . ; : YOUNG 2 . ; : SPIN BEGIN AGAIN ;"),
        "
        > : NEW ; FORGET NEW FORGET YOUNG
        YOUNG ? That word is protected by FENCE (error 21)
        > SPIN
        > <Esc>
        Escape
        > 0 FENCE ! FORGET YOUNG OLD YOUNG
        1 YOUNG ? Undefined word
        > : NEW 3 . ; NEW FORGET DUP
        3 DUP ? That word is protected by FENCE (error 21)
        ",
    );
}

#[test]
fn an_abort_goes_back_to_the_prompt() {
    Computer::each(|computer| {
        let outcome = computer.run(&ARMFORTH, "0 @\n7 RETURN-CODE ! BYE\n");
        let printed = String::from_utf8_lossy(&outcome.output);
        assert!(printed.contains("(error &80000002)"), "{printed}");
        assert_eq!(outcome.status, 7);
    });
}

#[test]
fn every_dialect_is_small() {
    for (dialect, image) in &*BARE {
        let size = image.file().len();
        let most = if *dialect == "armforth" {
            80_000
        } else {
            97_000
        };
        assert!(size <= most, "{dialect} is {size} bytes");
    }
}

#[test]
fn each_banner_names_its_dialect() {
    let letters = |text: &str| text.replace(['-', ' '], "").to_lowercase();
    for (dialect, image) in &*BARE {
        let mut computer = Computer::new(Machine::A310);
        computer.slot *= 2;
        let printed = armforth_tests::transcript(&computer.run(image, ""));
        assert!(
            letters(&printed).contains(&letters(dialect).replace("atkinson", "!forth")),
            "{dialect} says {printed}"
        );
    }
}

#[test]
fn a_small_slot_has_room() {
    let least = BTreeMap::from([
        ("armforth", 57_492),
        ("forth2012", 37_432),
        ("gforth", 16_000),
        ("forth79", 39_156),
        ("fig", 38_660),
        ("forth-in-c", 59_916),
        ("atkinson", 55_220),
    ]);
    for (dialect, image) in &*BARE {
        let outcome = Computer::new(Machine::A310).run(image, "UNUSED U.\n");
        let printed = String::from_utf8_lossy(&outcome.output);
        let mut numbers = printed.split_whitespace().flat_map(str::parse::<u32>);
        assert!(numbers.next() >= Some(least[dialect]), "{printed}");
    }
}
