//! SWIs, arguments, BASIC's data file, and files that are left open.

use armforth::{Level, Machine, Script};
use armforth_tests::{LEVELS, transcript};

use super::{Disc, assert_says, text};

/// What BBC BASIC V wrote on RISC OS 5.23: integers, strings, reals from offset 311, and 42.
const VALUES: &[u8] = include_bytes!("values,ffd");

#[test]
fn print_writes_what_basic_did() {
    let disc = Disc::new();
    disc.run(
        r#"0 VARIABLE FILE  255 STRING A$
        : N ( n -- )  FILE @ SWAP PRINT#% ;  : S ( str -- )  FILE @ SWAP PRINT# ;
        : MAIN  $" values" OPENOUT FILE !
           0 N 1 N -1 N &12345678 N &7FFFFFFF N &80000000 N  $" " S $" A" S $" Hello, world" S
           3 A$ !  &A30D00 A$ 4 + !  A$ S
           255 A$ !  255 0 DO  I 26 MOD 65 +  A$ 4 + I + C!  LOOP  A$ S  42 N ;"#,
    );
    let expected = [&VALUES[..311], &VALUES[359..]].concat();
    assert_eq!(disc.read("values,ffd"), expected);
}

#[test]
fn input_reads_what_basic_wrote() {
    let disc = Disc::new();
    disc.write("values,ffd", VALUES);
    let outcome = disc.run(
        r#"0 VARIABLE FILE  255 STRING A$
        : NUMBERS ( n -- )  0 DO  FILE @ INPUT#% .  LOOP ;  : S ( -- str )  FILE @ A$ INPUT# A$ ;
        : MAIN  $" values" OPENIN FILE !  6 NUMBERS  S LEN . S .STR S .STR SPACE S 4 + @ H.
           S LEN . A$ 252 + 7 TYPE SPACE  7 NUMBERS  FILE @ 359 PTR#= 1 NUMBERS
           FILE @ 353 PTR#= 1 NUMBERS ;"#,
    );
    assert_eq!(
        transcript(&outcome),
        "0 1 -1 305419896 2147483647 -2147483648 0 AHello, world A30D00 255 OPQRSTU \
         0 1 -1 0 0 -1234 3 42 Number too big (error 5)\n"
    );
}

#[test]
fn arguments_are_split_and_outlast_the_command_line() {
    let disc = Disc::new();
    let image = disc.build(text(
        r#": MAIN  SYS OS_GetEnv { -- r0 } 0 SWAP C!
           #ARGS 2+ 0 DO  I ARG TYPE ." |"  LOOP  ARGS TYPE ;"#,
    ));
    for (arguments, expected) in [
        ("", "Prog||"),
        ("a  bc ", "Prog|a|bc||a  bc"),
        (r#""a b" "" c"d"#, r#"Prog|a b||c"d||"a b" "" c"d"#),
        (
            r#""say "hi"" "x y"#,
            r#"Prog|say "hi"|x y||"say "hi"" "x y"#,
        ),
    ] {
        assert_eq!(transcript(&disc.runner(arguments).run(&image)), expected);
    }
    assert_says(&disc.type_in("#ARGS . 2 ARG TYPE\n"), &["2 two ok"]);
}

#[test]
fn files_are_closed_by_every_way_out() {
    for ending in [
        "",
        "BYE",
        "1 0 / .",
        "SYS &CFFC0 { -- }",
        "0 SYS OS_Exit { r1 -- }",
        r#"OSCLI" Run Second""#,
    ] {
        let disc = Disc::new();
        let first = format!(r#": MAIN  $" log" OPENOUT 42 BPUT#  {ending} ;"#);
        let second = r#": MAIN  $" log" OPENUP BGET# . ;"#;
        disc.write("First,ff8", disc.build(text(&first)).file());
        disc.write("Second,ff8", disc.build(text(second)).file());
        disc.write("Both,feb", "Run First\nRun Second\n");
        let both = disc.build(text(r#": MAIN  OSCLI" Obey Both" ;"#));
        for machine in Machine::ALL {
            let mut run = disc.runner("");
            run.machine = machine;
            let printed = transcript(&run.run(&both));
            assert!(printed.ends_with("42 "), "{ending} on {machine}: {printed}");
        }
    }
}

#[test]
fn a_library_names_swis_and_costs_nothing() {
    let disc = Disc::new();
    let uses = r#"FLOAD" swi/OS"  INCLUDE SWI.wimp  FLOAD" swi/Joystick.fth"
        : MAIN  33 OS_WriteC { r0 -- }  Wimp_Poll H.  XJoystick_Read H. ;"#;
    let plain = ": MAIN  33 SYS 0 { r0 -- }  &400C7 H.  &63F40 H. ;";
    for level in LEVELS {
        let [uses, plain] = [uses, plain].map(|source| {
            let mut build = disc.builder();
            build.level = level;
            build.build([text(source)]).expect("it builds").image
        });
        assert_eq!(transcript(&disc.runner("").run(&uses)), "!400C7 63F40 ");
        assert!(uses.file().len() <= plain.file().len() + 16, "{level:?}");
    }
}

#[test]
fn the_basic_vocabulary_costs_nothing() {
    let disc = Disc::new();
    let size = |source| disc.build(text(source)).file().len();
    let plain = size(": MAIN  4 10 20 PLOT ;");
    assert!(size(": MAIN  BASIC 10 20 MOVE ;") <= plain + 16);
}

#[test]
fn a_constant_swi_is_one_instruction() {
    let disc = Disc::new();
    let count = |source: String| {
        let mut build = disc.builder();
        build.level = Level::Fast;
        let image = build.build([text(&source)]).expect("it builds").image;
        disc.runner("").run(&image).instructions
    };
    let program = |swis| {
        format!(
            ": MAIN 1000 0 DO {} LOOP ;",
            "SYS &100 { -- } ".repeat(swis)
        )
    };
    let each_turn = (count(program(60)) - count(program(40)) + 500) / 1000;
    assert_eq!(each_turn, 20);
}

#[test]
fn keywords_send_the_bytes_that_basic_does() {
    let disc = Disc::new();
    let image = disc.build(text(": MAIN  2 192 TINT  CURSOR-OFF CURSOR-ON ;"));
    let mut run = disc.runner("");
    run.raw = true;
    let expected = [[23, 17, 2, 192], [23, 1, 0, 0], [23, 1, 1, 0]];
    let expected = expected.map(|start| [&start[..], &[0; 6]].concat());
    assert_eq!(run.run(&image).output, expected.concat());
}

#[test]
fn mistakes_are_named() {
    for (source, says) in [
        ("SYS os_byte { -- }", "No such SWI"),
        ("SYS &F00000 { -- }", "No such SWI"),
        (": A SYS OS_Byte { r1 r0 -- } ;", "r0 to r9 in order"),
        (": A SYS OS_Byte { r10 -- } ;", "r0 to r9 in order"),
        (": A SYS OS_Byte { r0 ", "r0 to r9 in order"),
        (": A 6 SWI ;", "needs its registers"),
        (r#"FLOAD" swi/Nothing""#, "swi/Nothing"),
        (r#"$" absent" OPENIN EXT#"#, "not open"),
        (": A 0 0 9 9 LINE ;", "vocabulary BASIC"),
    ] {
        assert_says(&Disc::new().check(text(source)), &[says]);
    }
}

#[test]
fn a_programs_name_is_given_as_it_was_typed() {
    let disc = Disc::new();
    let image = disc.build(text(": MAIN 0 ARG TYPE SPACE ARGS TYPE ;"));
    disc.write("Named,ff8", image.file());
    let starts = r#": MAIN OSCLI" Set Name$Dir $" OSCLI" Run <Name$Dir>.Named <Name$Dir>" ;"#;
    assert_eq!(transcript(&disc.run(starts)), "<Name$Dir>.Named <Name$Dir>");
}

#[test]
fn a_task_carries_on_after_an_abort_in_a_handler() {
    let disc = Disc::new();
    let image = disc.build(text(
        r#"0 VARIABLE NOWHERE : WILD 1 NOWHERE @ ! ;
        : MAIN 7 ' WILD 0 RUN-AFTER 20 POLL-FOR RETURN-CODE ! ; $" Task" ' MAIN 3 CREATE-PROG"#,
    ));
    let mut run = disc.runner("");
    run.script = Some(Script::parse("key return\nwait 100", &disc.path("")).unwrap());
    let outcome = run.run(&image);
    let parts = ["abort on data transfer", "OK to carry on"];
    assert_says(&transcript(&outcome), &parts);
    assert_eq!(outcome.status, 7);
}
