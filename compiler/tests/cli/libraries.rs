//! The libraries that are loaded on request, and the search for words.

use std::collections::BTreeSet;

use armforth::Dialect;

use crate::Folder;

#[test]
fn what_comes_before_a_request_seems_to_happen_once() {
    let source = "1 . KEY EMIT  INCLUDE lib/test  2 . KEY EMIT  REQUIRE lib.test  T{ 1 -> 1 }T";
    let ran = Folder::with("a.fth", source).run_typing("check --dialect forth2012 a.fth", "xy");
    ran.prints("1 x2 y");
}

#[test]
#[ignore = "long"]
fn libraries_that_are_not_used_add_no_code() {
    let request = |(library, _)| format!("INCLUDE {library}\n");
    let requests: BTreeSet<String> = Dialect::library_words().into_iter().map(request).collect();
    let folder = Folder::with("a.fth", crate::HELLO).and("all.fth", String::from_iter(requests));
    let code = |command| {
        let map = folder.run(command).stdout;
        let parts = map.lines().filter(|it| !it.contains(" region "));
        Vec::from_iter(parts.filter_map(|it| it.split_whitespace().last().map(str::to_owned)))
    };
    assert!(code("build a.fth --emit map").contains(&"START-PROGRAM".into()));
    assert_eq!(
        code("build all.fth a.fth --emit map"),
        code("build a.fth --emit map")
    );
}

#[test]
fn the_users_file_comes_first_and_a_miss_is_explained() {
    let folder = Folder::with("a.fth", "INCLUDE lib/test").and("lib/test", "7 .");
    folder.run("check a.fth").prints("7 ");
    (folder.run_typing("check -", "INCLUDE lib/tset")).says(1, &["the library lib/test?"]);
    (folder.run_typing("check -", "REQUIRE lib/game")).says(1, &["INCLUDE loads a file"]);
    (folder.run_typing("check -", "T{")).says(1, &["`T{` comes with INCLUDE lib/test"]);
}

#[test]
fn require_tells_one_swi_library_from_another() {
    let source = "REQUIRE swi/Sound REQUIRE swi/Hourglass  ' Hourglass_On ' Sound_Control <> .";
    (Folder::with("a.fth", source).run("check --dialect forth2012 a.fth")).prints("-1 ");
}

#[test]
fn words_searches_when_no_word_has_the_name() {
    let folder = Folder::with("armforth.toml", "dialect = 'forth2012'");
    let ran = folder.run("words sqr");
    ran.shows(&["SQR ( n -- root )"]);
    assert_eq!(ran.stdout.lines().count(), 1);
    folder.run("words square").shows(&["FSQRT", "SQR"]);
    folder.run("words BUFFER:").shows(&["BUFFER: ( u"]);
    folder
        .run("words lib/test")
        .shows(&["}T ( ... -- )", "[INCLUDE lib/test]"]);
    folder.run("words zzzz").says(1, &["undefined word `zzzz`"]);
}
