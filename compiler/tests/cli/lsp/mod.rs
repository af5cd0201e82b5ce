//! `armforth lsp`, through the protocol.

mod client;

use std::fs;

use self::client::Client;
use super::Folder;

const A: &str = "a.fth";
const NONE: [&str; 0] = [];

#[test]
fn errors_and_warnings_come_and_go_with_the_buffer() {
    let mut client = Client::with("");
    let text =
        "\\ é\r\n: 😀 ( -- )\tDUPP ;\r\n: AREA ( w h -- n ) OVER * ;\r\n: B ( -- ) 😀 1 SWOP ;";
    assert_eq!(
        client.edit(A, text),
        [
            "1:12-16 error: undefined word `DUPP`",
            "3:16-20 error: undefined word `SWOP`",
            "2:2-6 warning: `AREA` takes 2 cells and leaves 2, but its stack comment says ( w h -- n )",
        ]
    );
    assert_eq!(client.references(A, ": 😀^"), ["a.fth 3:11-13"]);
    assert_eq!(client.edit(A, ": A ;"), NONE);
    client.quit();
}

#[test]
fn one_mistake_is_one_error_and_the_rest_is_still_read() {
    let mut client = Client::with("");
    for mistake in [
        ": A 1 IF 2 ;",
        ": A 1 IFF 2 THEN ;",
        ": A 1 IF",
        ": A 1 +\nVARIABLE V\nV DROP",
        ": A ' ",
        ": A 1 DROP\n: A2 A ;\nA2 5 CONSTANT K K DROP",
        "10 ARAY ROW\n: A ROW ;",
        "DROP DROP",
        "0 @",
        ": A 1 0 / ; A",
        ": A RECURSE RECURSE ; A",
        "S\" 1 0 @\" EVALUATE",
        "CODE A R0 NOSUCH",
        "INCLUDE missing.fth",
    ] {
        let errors = client.edit(A, &format!("{mistake}\n: B ( -- n ) 1 ;\n: C B B + ;"));
        assert_eq!(errors.len(), 1, "{mistake}: {errors:?}");
        assert!(client.hover(A, "^C B").contains("leaves 1"), "{mistake}");
        assert_eq!(client.references(A, "^B (").len(), 2, "{mistake}");
    }
}

#[test]
fn an_error_in_a_file_is_shown_where_it_is_loaded_unless_it_is_caught() {
    let mut client = Client::start(Folder::with("b.fth", "NOSUCH"), Some("forth2012"));
    assert_eq!(
        client.edit(A, "INCLUDE b.fth"),
        ["0:0-7 error: b.fth:1: undefined word `NOSUCH`"]
    );
    assert_eq!(
        client.diagnostics("b.fth"),
        ["0:0-6 error: undefined word `NOSUCH`"]
    );
    client.edit(A, "S\" b.fth\" ' INCLUDED CATCH DROP 2DROP");
    assert_eq!(client.diagnostics("b.fth"), NONE);
}

#[test]
fn a_name_means_what_it_did_when_it_was_read() {
    let mut client = Client::with(
        "\\ Makes a row of cells.
: ROW: CREATE CELLS ALLOT DOES> SWAP CELLS + ;
4 ROW: SCORES ( i -- addr )  \\ One for each player.
: X 1 ; : OLD x ;
: X X 2 ; : NEW ['] X ;
VOCABULARY V  ALSO V DEFINITIONS : X-IN-V ; PREVIOUS DEFINITIONS
: SUM {: x-a x -- n :} x-a x + TO x x ;  \\ not X
MARKER GONE : X-GONE ; GONE
: LAST 0 SCORES x-",
    );
    assert_eq!(
        client.hover(A, "0 SCO^RES"),
        "```forth\nSCORES ( i -- addr )\n```\n\nOne for each player.\n\n\
         Inferred: takes 1 cell and leaves 1.\n\nDefined by `ROW:` in a.fth, line 3."
    );
    assert!(client.hover(A, "4 ^ROW:").contains("Makes a row of cells."));
    assert_eq!(client.hover(A, "not ^X"), "");
    assert_eq!(
        client.references(A, "^X 1"),
        ["a.fth 3:14-15", "a.fth 4:4-5"]
    );
    assert_eq!(client.definition(A, "['] ^X"), "a.fth 4:2-3");
    assert_eq!(client.definition(A, "TO ^x"), "a.fth 6:13-14");
    assert_eq!(client.references(A, "^x -- n").len(), 3);
    assert_eq!(client.completions(A, "SCO^RES x-")[0], "SCORES");
    assert!(client.completions(A, "} x-^a").contains(&"x-a".into()));
    let late = client.completions(A, "SCORES x-^");
    assert!(!late.iter().any(|name| name.starts_with("x-")), "{late:?}");
    assert_eq!(client.symbols(A)[..4], ["ROW:", "SCORES", "X", "OLD"]);
}

#[test]
fn case_matters_where_the_dialect_says_so() {
    let mut client = Client::start(Folder::with("other", ""), Some("fig"));
    client.edit(A, ": go 1 ; : GO 2 ;\n: B go Go ; : C [COMPILE] go vocab");
    assert_eq!(client.definition(A, "B ^go"), "a.fth 0:2-4");
    assert_eq!(client.definition(A, "^Go"), "a.fth 0:11-13");
    assert_eq!(client.definition(A, "] ^go"), "a.fth 0:2-4");
    assert_eq!(client.completions(A, "vocab^"), ["vocabulary"]);
}

#[cfg(unix)]
#[test]
fn the_library_is_copied_out_only_to_show_a_definition() {
    let mut client = Client::with("INCLUDE lib/test\nT{ 1 DUP -> 1 1 }T");
    assert!(client.hover(A, "^DUP").contains("DUP ( x -- x x )"));
    assert!(client.hover(A, "^T{").contains("Start a test."));
    assert!(!client.folder.path("cache").exists());
    for (marked, name) in [("^DUP", "DUP"), ("^T{", "T{"), ("lib/^test", "")] {
        let found = client.ask("definition", A, marked);
        let text = fs::read_to_string(&found["uri"].as_str().unwrap()["file://".len()..]).unwrap();
        let at = |end: &str, part: &str| found["range"][end][part].as_u64().unwrap() as usize;
        let line = text.lines().nth(at("start", "line")).unwrap();
        assert_eq!(
            &line[at("start", "character")..at("end", "character")],
            name
        );
    }
}

#[test]
fn a_projects_file_is_read_where_the_program_loads_it() {
    let main = ": FIRST 1 ;\nINCLUDE part.fth\n: MAIN SECOND . ;";
    let folder = Folder::with(
        "my game/armforth.toml",
        "dialect = \"gforth\"\nlibrary-paths = [\"parts\"]",
    )
    .and("my game/src/main.fth", main)
    .and("my game/parts/part.fth", ": SECOND 2 ;");
    let (main, part) = ("my game/src/main.fth", "my game/parts/part.fth");
    let mut client = Client::start(folder, Some("fig"));
    assert_eq!(client.edit(part, ": SECOND FIRST 0x10 + ;"), NONE);
    assert_eq!(client.definition(part, "^FIRST"), "main.fth 0:2-7");
    assert_eq!(client.references(part, "^SECOND"), ["main.fth 2:7-13"]);
    assert_eq!(client.edit(part, ": OTHER ;"), NONE);
    assert_eq!(
        client.diagnostics(main),
        ["2:7-13 error: undefined word `SECOND`"]
    );
    client.edit(part, ": SECOND 2 ;");
    assert_eq!(client.diagnostics(main), NONE);
    assert_eq!(client.edit("my game/src/new.fth", ": THIRD SECOND ;"), NONE);
    assert_eq!(
        client.edit("my game/tests/a.fth", "T{ SECOND -> 2 }T"),
        NONE
    );
}

#[test]
fn a_mistake_in_the_project_is_shown_in_its_file() {
    let mut client = Client::start(Folder::with("armforth.toml", "dialect = \"fog\""), None);
    assert_eq!(
        client.edit(A, ""),
        ["0:0-0 error: armforth.toml:1: there is no dialect `fog`"]
    );
    assert_eq!(
        client.diagnostics("armforth.toml"),
        ["0:10-15 error: there is no dialect `fog`"]
    );
}

#[test]
fn the_dialect_is_guessed_and_an_open_file_gives_another_its_context() {
    let mut client = Client::start(Folder::with("b.fth", ""), None);
    assert_eq!(client.edit(A, "VARIABLE V\nINCLUDE b.fth"), NONE);
    assert!(client.hover(A, "^VARIABLE").contains("forth2012"));
    assert_eq!(client.edit("b.fth", ": B V @ ;"), NONE);
}

#[test]
fn the_source_can_read_its_files_but_neither_write_nor_talk() {
    let mut client = Client::start(Folder::with("data", "12345"), Some("forth2012"));
    let found = client.edit(
        A,
        ".( Content-Length: 1) CR KEY DROP
S\" data\" R/W OPEN-FILE THROW CONSTANT F  F FILE-SIZE THROW DROP 5 - THROW
S\" x\" F WRITE-FILE THROW  F CLOSE-FILE DROP
S\" new\" W/O CREATE-FILE THROW DROP  S\" data\" DELETE-FILE DROP
: LAST ;",
    );
    assert_eq!(
        found[0],
        "2:19-24 warning: this is not run in an editor, as the source writes to a file"
    );
    assert_eq!(client.symbols(A), ["F", "LAST"]);
    let folder = client.quit();
    assert_eq!(folder.read("data"), b"12345");
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 1);
}

#[test]
#[ignore = "long"]
fn a_loop_is_cancelled_by_an_edit_or_else_passed_over() {
    let looping = ": SPIN BEGIN AGAIN ;\nSPIN\n: LAST SPIN ;";
    let mut client = Client::with(": SPIN ;");
    client.type_in(A, looping);
    assert!(client.hover(A, "^SPIN").contains("SPIN"));
    assert_eq!(
        client.edit(A, "NOSUCH"),
        ["0:0-6 error: undefined word `NOSUCH`"]
    );
    assert_eq!(
        client.edit(A, looping),
        ["1:0-4 warning: this takes too long to run for an editor: is it an endless loop?"]
    );
    assert_eq!(client.symbols(A), ["SPIN", "LAST"]);
}
