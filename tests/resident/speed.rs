//! Fast code, which the resident compiler makes with `SPEED` on.

use armforth::Machine;

use super::{ARMFORTH, BARE, Computer, FORTH_2012, check, system};

/// Checks a session with `SPEED` off and on.
fn check_both(image: &armforth::Image, session: &str) {
    for speed in [0, 1] {
        check(image, &format!("> {speed} SPEED ! \n ok {session}"));
    }
}

#[test]
fn it_is_several_times_faster_in_every_dialect() {
    for (dialect, image) in &*BARE {
        Computer::each(|computer| {
            let ticks = |speed: u32, turns: u32| {
                let words = format!("3 CONSTANT K3 : MIX K3 * + ; : T 0 {turns} 0 DO I MIX LOOP ;");
                let typed = format!("{speed} SPEED ! {words} T\n");
                computer.run(image, &typed).ticks
            };
            let [slow, fast] = [0, 1].map(|speed| ticks(speed, 2000) - ticks(speed, 1000));
            assert!(fast * 8 < slow, "{dialect}: {fast} against {slow}");
        });
    }
}

#[test]
fn more_cells_than_registers_keep_their_order() {
    check_both(
        &FORTH_2012,
        "
        > : FAN DUP 1 XOR DUP 2 XOR DUP 4 XOR DUP 8 XOR DUP 16 XOR DUP 32 XOR ;
        ok
        > : T FAN >R >R >R FAN FAN 11 PICK R> R> R> 2SWAP ROT 20 0 DO . LOOP ; 0 T
        63 15 6 31 7 39 55 63 59 57 56 24 8 0 4 6 7 3 1 0 ok
        > : TURN 5 0 DO ROT 2SWAP I + LOOP ; 1 2 3 4 TURN . . . .
        6 6 2 6 ok
        ",
    );
}

#[test]
fn paths_may_leave_different_depths() {
    check_both(
        &FORTH_2012,
        "
        > : SOME DUP IF 1 2 ROT THEN ; : T SOME ?DUP IF . . . THEN DEPTH . ; 0 T 7 T
        0 7 2 1 0 ok
        > : PILE 0 ?DO I LOOP ; : EAT 0 SWAP 0 ?DO + LOOP ; 30 PILE 30 EAT . DEPTH .
        435 0 ok
        ",
    );
}

#[test]
fn a_change_to_a_planted_word_reaches_its_users() {
    check_both(
        &FORTH_2012,
        "
        > 3 CONSTANT N : A N 1+ ; : B A 2* ; : C 2 0 DO B . LOOP ; C 5 ' N >BODY ! C
        8 8 12 12 ok
        > : D N . ; 6 TO N D
        6 ok
        > : ONE 1 ; : TWO 2 ; : OLD ONE . ; : SET ASSIGN ONE TO-DO TWO ; : NEW ONE . ;
        ok
        > OLD NEW SET OLD NEW
        1 1 2 2 ok
        > VARIABLE V VARIABLE W 9 W ! : SHOW V @ . ; ASSIGN V TO-DO W SHOW
        9 ok
        > BEGIN-STRUCTURE P FIELD: X : SIZE P . ; FIELD: Y END-STRUCTURE SIZE
        8 ok
        ",
    );
}

#[test]
fn a_change_reaches_words_that_are_running() {
    check_both(
        &FORTH_2012,
        r#"
        > 3 CONSTANT N : BUMP S" N 1+ TO N" EVALUATE ; : INNER {: a b :} 2 0 DO BUMP N a + . LOOP b . ;
        ok
        > : OUTER {: c :} N . 7 >R 10 20 ['] INNER CATCH . R> . N c + . ; : TOP N OUTER N . ; TOP
        3 14 15 20 0 7 8 5 ok
        "#,
    );
}

#[test]
fn the_operand_of_lit_can_be_patched() {
    check_both(
        &ARMFORTH,
        "
        > 0 VARIABLE AT : HOLE COMPILE LIT HERE AT ! 0 , ; IMMEDIATE
        ok
        > : A HOLE 1+ ; : B A . ; B 41 AT @ ! B
        1 42 ok
        ",
    );
}

#[test]
fn a_step_can_be_patched_through_the_body() {
    // Only a processor without a cache can run code that has not been synchronised.
    Computer::new(Machine::A310).check(
        &FORTH_2012,
        "
        > 1 SPEED ! : SUM + ; : T 7 3 SUM . ; T
        10 ok
        > ' - ' SUM >BODY CELL+ TUCK - 8 - 6 LSHIFT 8 RSHIFT $EB000000 OR SWAP ! T
        4 ok
        ",
    );
}

#[test]
fn words_may_use_their_return_addresses() {
    check_both(
        &ARMFORTH,
        "
        > : ?OUT IF R> DROP THEN ; : A 1 . ?OUT 2 . ; : B A 3 . ; 0 B 1 B
        1 2 3 1 3 ok
        > : ?SKIP 0= IF EXIT THEN R> 4 + >R ; : C ?SKIP NEGATE . ; 5 0 C 5 1 C
        -5 5 ok
        > : NEXT@ R> DUP 4 + >R &3FFFFFC AND @ ; : D NEXT@ [ &E1A00000 , ] 0< . ; D
        1 ok
        > EXVEC: V ASSIGN V TO-DO ?OUT : E V 2 . ; : F E 3 . ; 1 F
        3 ok
        ",
    );
}

#[test]
fn locals_live_through_calls_loops_and_planting() {
    check_both(
        &FORTH_2012,
        "
        > : SPAN {: a b -- :} b a - ; : T {: n | sum :} n 0 DO I n SPAN +TO sum I . LOOP sum . ; 3 T
        0 1 2 6 ok
        > : EARLY {: n :} 9 0 DO I n = IF I UNLOOP EXIT THEN LOOP -1 ; 4 EARLY . 12 EARLY .
        4 -1 ok
        ",
    );
}

#[test]
fn a_cell_may_lie_anywhere_in_the_gforth_dialect() {
    Computer::each(|computer| {
        let typed =
            "1 SPEED ! CREATE B 12 ALLOT : T B + 70000 OVER ! 5 OVER +! @ . ; 0 T 1 T 3 T\n";
        let outcome = computer.run(&system("gforth", ""), typed);
        let printed = String::from_utf8_lossy(&outcome.output);
        assert!(printed.contains(" 70005 70005 70005 "), "{printed}");
    });
}

#[test]
fn the_stacks_are_still_checked() {
    check(
        &FORTH_2012,
        "
        > 1 SPEED ! : P 1 ; : FILLS BEGIN P AGAIN ; ' FILLS CATCH .
        -3 ok
        > : EMPTIES BEGIN DROP AGAIN ; ' EMPTIES CATCH .
        -4 ok
        > : DEEP RECURSE ; ' DEEP CATCH .
        -5 ok
        > : INNER 3 0 DO 1 LOOP ; : OUTER BEGIN INNER DROP AGAIN ; ' OUTER CATCH .
        -3 ok
        ",
    );
}
