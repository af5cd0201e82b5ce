//! `build`, `check`, `words` and `completions`.

use crate::{Folder, HELLO};

#[test]
fn the_image_is_named_after_the_last_source_or_exactly_as_asked() {
    let folder =
        Folder::with("a.fth", ": GREET .\" Hello\" CR ;").and("sub/b.fth", ": MAIN GREET ;");
    folder.run("build a.fth sub/b.fth").prints("");
    folder.run("build a.fth sub/b.fth -o plain").prints("");
    assert_eq!(folder.read("b,ff8"), folder.read("plain"));
    folder.run("run plain").prints("Hello\n");
}

#[test]
fn hello_is_small_and_runs_in_a_small_slot() {
    let folder = Folder::with("h.fth", HELLO);
    folder.run("build h.fth").prints("");
    assert!(folder.read("h,ff8").len() <= 1024);
    for machine in ["a310", "riscpc", "pi"] {
        folder
            .run(&format!("run h,ff8 --slot 64 --machine {machine}"))
            .prints("Hello\n");
    }
}

#[test]
fn unused_words_and_empty_buffers_add_nothing_much() {
    let extra = "CREATE BIG 200000 ALLOT  : UNUSED-WORD 1 2 + . .\" never printed\" ; ";
    let folder = Folder::with("h.fth", HELLO).and("big.fth", format!("{extra}{HELLO}"));
    folder.run("build h.fth").prints("");
    folder.run("build big.fth").prints("");
    // A higher address may not fit an instruction, and so takes a cell of its own.
    assert!(folder.read("big,ff8").len() <= folder.read("h,ff8").len() + 4);
}

#[test]
fn what_the_source_prints_goes_to_standard_output_only_under_check() {
    let folder = Folder::with("a.fth", format!(".( loading) {HELLO}"));
    folder.run("check a.fth").prints("loading");
    assert!(!folder.path("a,ff8").exists());
    let ran = folder.run("run a.fth");
    ran.prints("Hello\n");
    ran.says(0, &["loading"]);
}

#[test]
fn an_error_underlines_its_word() {
    let folder = Folder::with("a.fth", "\\ £\n: MAIN 1 2 SWPA ;");
    folder.run("build a.fth").says(
        1,
        &[
            "a.fth:2:12",
            "2 │ : MAIN 1 2 SWPA ;\n   ·            ────",
            "`SWAP`",
        ],
    );
}

#[test]
fn a_stack_comment_that_is_wrong_gets_a_warning() {
    let folder = Folder::with(
        "a.fth",
        ": RIGHT ( a b -- c ) + ;\n: WRONG ( a b -- c ) OVER + ;\n: MAIN ( -- ) ;",
    );
    for command in ["check a.fth", "build a.fth"] {
        let ran = folder.run(command);
        ran.says(
            0,
            &["a.fth:2:3: warning: `WRONG` takes 2 cells and leaves 2"],
        );
        assert!(
            !ran.stderr.contains("RIGHT") && !ran.stderr.contains("MAIN"),
            "{ran:?}"
        );
    }
}

#[test]
fn wrong_usage_exits_with_2() {
    let folder = Folder::with("h.fth", HELLO);
    for arguments in [
        "build",
        "build h.fth -O1",
        "build h.fth --mode 6",
        "run h.fth --machine bbc",
        "check h.fth --dialect c",
    ] {
        folder.run(arguments).says(2, &["error"]);
    }
}

#[test]
fn another_word_can_be_the_entry() {
    Folder::with("a.fth", ": go 1 . ;")
        .run("run a.fth --dialect forth2012 --entry GO")
        .prints("1 ");
}

#[test]
fn other_views_of_a_program() {
    let folder = Folder::with(
        "a.fth",
        ": COUNTDOWN  DUP IF DUP . 1- RECURSE THEN ;  : MAIN KEY COUNTDOWN DROP ;",
    );
    folder
        .run("build a.fth --emit map")
        .shows(&["COUNTDOWN", "data stack"]);
    folder
        .run("build a.fth --emit asm -O0")
        .shows(&["MAIN:", "@ COUNTDOWN"]);
    folder
        .run("build a.fth --emit ir")
        .shows(&["word COUNTDOWN"]);
    folder.run("build a.fth --emit elf").prints("");
    assert!(folder.read("a.elf").starts_with(b"\x7FELF"));
}

#[test]
fn a_word_that_is_left_plain_is_explained() {
    let source = ": BAIL\n RP@ @ . ;\n: MAIN BAIL 1 . ;";
    let ran = Folder::with("a.fth", source).run("build a.fth --explain");
    ran.says(0, &["BAIL: left plain: a.fth:2: BAIL ", "  cure: "]);
}

#[test]
fn the_word_that_opens_a_program_is_named() {
    let source = ": LOOK\n S\" 1\" EVALUATE ;\n: MAIN LOOK . ;";
    let ran = Folder::with("a.fth", source).run("build a.fth --dialect forth2012 --explain");
    ran.says(0, &["carry its dictionary: a.fth:2: LOOK uses EVALUATE"]);
}

#[test]
fn words_lists_and_describes() {
    let folder = Folder::with("unused", "");
    folder
        .run("words")
        .shows(&["\nSHUFFLE (", "\nDUP ( x -- x x )  Copy the top item.\n"]);
    folder
        .run("words -dup")
        .prints("-DUP ( x -- x x | 0 )  Copy the top item, unless it is zero.\n");
    folder
        .run("words --dialect forth2012 POSTPONE")
        .shows(&["POSTPONE ("]);
    folder
        .run("words POSTPONE")
        .says(1, &["--dialect forth2012"]);
}

#[test]
fn an_interactive_system_loads_the_libraries_that_are_written_for_it() {
    let folder = Folder::with("system.fth", "4 CREATE-PROG");
    folder.run("libraries").prints("");
    folder
        .run_typing("run system.fth", "FLOAD\" swi/Sound\" Sound_Control H.\n")
        .shows(&["40189"]);
}

#[test]
fn completions_know_the_commands() {
    Folder::with("unused", "").run("completions bash").shows(&[
        "package",
        "--dialect",
        "forth2012",
    ]);
}

#[test]
fn a_message_starts_a_line_whatever_the_source_has_printed() {
    let folder =
        Folder::with("a.fth", "6 7 * .  : MAIN ( -- ) 1 ;").and("b.fth", "6 7 * .  : MAIN NOPE ;");
    folder.run("build a.fth").says(0, &["42 \n", "leaves 1"]);
    for command in ["build b.fth", "run b.fth"] {
        folder.run(command).says(1, &["42 \n", "NOPE"]);
    }
}
