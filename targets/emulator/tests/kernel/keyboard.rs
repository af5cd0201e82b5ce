//! Text in and out, and the passing of time.

use armforth_emulator::{Config, Machine, Stream, Typed};

use crate::{check, check_everywhere, loaded, on, program, transcript};

fn typing(text: &[u8]) -> Config {
    Config {
        input: Box::new(Typed(text.to_vec())),
        ..Config::default()
    }
}

const SHOW_KEYS: &str = r#"1: swi OS_ReadC; show "key", r0; b 1b"#;
const READ_LINE: &str =
    r#"sys OS_ReadLine, buffer, 20, 32, 255; dump "line", buffer, r4, put_bytes"#;

#[test]
fn plain_output_is_utf_8_with_no_vdu_codes() {
    check_everywhere(
        "vdu 'a', 31, 'x', 10, 7, 163, 0x8C, 13, 10, 17, 'y', 'b'",
        "a£…\nb",
    );
    check_everywhere(
        "swi OS_WriteS; .asciz \"four\"; .balign 4; vdu '!'",
        "four!",
    );
}

#[test]
fn input_is_utf_8() {
    check(
        typing("£…\r\n\n日".as_bytes()),
        SHOW_KEYS,
        "key=163 key=140 key=13 key=13 key=63<InputEnded>",
    );
    check(
        typing(b"\xA3\xE9a"),
        SHOW_KEYS,
        "key=163 key=233 key=97<InputEnded>",
    );
}

#[test]
fn a_run_goes_on_when_more_is_typed() {
    let mut emulator = loaded(typing(b"a"), &program(SHOW_KEYS));
    assert_eq!(transcript(&mut emulator), " key=97<InputEnded>");
    emulator.set_input(Box::new(Stream::piped(&b"b"[..])));
    assert_eq!(transcript(&mut emulator), " key=98<InputEnded>");
}

#[test]
fn lines() {
    let body = format!("mov r4, #3; {READ_LINE}");
    check(typing(b"hi"), &body, "hi\n line=[hi<13>]");
    check(
        Config {
            echo: false,
            ..typing(b"hi\n")
        },
        &body,
        "line=[hi<13>]",
    );
    check(typing(b""), &body, "<InputEnded>");
}

#[test]
fn escape_can_be_a_plain_key() {
    let read = r#"swi OS_ReadC; holds "escape", cs"#;
    check(typing(b"\x1B"), read, "escape=yes");
    check(
        typing(b"\x1B"),
        &format!("sys OS_Byte, 229, 1, 0; {read}"),
        "escape=no",
    );
}

#[test]
fn flushing_the_buffer_loses_no_input() {
    check(
        typing(b"a"),
        &format!("sys OS_Byte, 138, 0, 'x'; sys OS_Byte, 21, 0; {SHOW_KEYS}"),
        "key=97<InputEnded>",
    );
}

#[test]
fn waits_skip_ahead() {
    let time = r#"swi OS_ReadMonotonicTime; show "time", r0"#;
    check_everywhere(
        &format!("sys OS_Byte, 129, 0x10, 0x27; {time}"),
        "time=10000",
    );
    check_everywhere(
        &format!("sys OS_Byte, 19; sys OS_Byte, 19; {time}"),
        "time=4",
    );
    check_everywhere(
        &format!("1: swi OS_ReadMonotonicTime; cmp r0, #100; blo 1b; {time}"),
        "time=100",
    );
}

#[test]
fn time_comes_from_ticks() {
    let body =
        r#"load r0, 160000; 1: subs r0, r0, #1; bne 1b; swi OS_ReadMonotonicTime; show "time", r0"#;
    check(on(Machine::A310), body, "time=10");
}

#[test]
fn the_system_clock_can_be_set() {
    let body = r#"poke buffer, 500, 0; sys OS_Word, 2, buffer; sys OS_Byte, 129, 7, 0
        sys OS_Word, 1, block; dump "time", block, 1"#;
    check_everywhere(body, "time=507");
}
