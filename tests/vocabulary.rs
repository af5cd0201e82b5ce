//! Each dialect has every word that its document names, and describes and tests every word it has.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use armforth::{Build, Dialect, Entry, Input, Source};
use armforth_front::{Options, Session};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The names in a dialect's document, if it has one.
fn documented(dialect: Dialect) -> Vec<String> {
    let list = fs::read_to_string(root().join(format!("glossaries/{dialect}.txt")));
    list.unwrap_or_default()
        .lines()
        .map(str::to_owned)
        .collect()
}

/// Every name in the tests below a folder.
fn names_below(folder: &Path, names: &mut BTreeSet<String>) {
    for path in fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        if path.is_dir() {
            names_below(&path, names);
        } else if path.extension().is_some_and(|extension| {
            ["fth", "in", "script", "rs"]
                .iter()
                .any(|it| extension == *it)
        }) {
            let text = String::from_utf8_lossy(&fs::read(path).unwrap()).to_uppercase();
            let unquoted = text.split_whitespace().map(|name| name.trim_matches('"'));
            names.extend(text.split_whitespace().chain(unquoted).map(str::to_owned));
        }
    }
}

#[test]
fn every_documented_word_is_defined_and_used_by_a_test() {
    let mut tested = BTreeSet::new();
    names_below(root(), &mut tested);
    for &dialect in Dialect::all() {
        let defined: BTreeSet<String> = dialect
            .glossary()
            .into_iter()
            .map(|entry| entry.name)
            .collect();
        let absent_from = |names: &BTreeSet<String>| -> Vec<String> {
            documented(dialect)
                .into_iter()
                .filter(|name| !names.contains(name))
                .collect()
        };
        assert_eq!(absent_from(&defined), [""; 0], "{dialect} lacks these");
        assert_eq!(
            absent_from(&tested),
            [""; 0],
            "no test uses these words of {dialect}"
        );
    }
}

#[test]
fn every_word_has_a_stack_comment_and_a_description() {
    for dialect in Dialect::all() {
        let mut bare = dialect.glossary();
        bare.retain(|entry| !entry.effect.contains("--") || entry.description.is_empty());
        assert_eq!(
            bare.iter().map(|entry| &entry.name).collect::<Vec<_>>(),
            [""; 0],
            "in {dialect}"
        );
    }
}

#[test]
#[ignore = "long"]
fn every_dialect_can_have_every_library_and_hides_none_of_their_words() {
    let words = Dialect::library_words();
    let names = |wanted: &dyn Fn(&Entry) -> bool| -> Vec<&str> {
        let entries = words.iter().map(|(_, entry)| entry);
        entries
            .filter(|it| wanted(it))
            .map(|it| &*it.name)
            .collect()
    };
    let bare = |entry: &Entry| !entry.effect.contains("--") || entry.description.is_empty();
    assert_eq!(names(&bare), [""; 0], "these have no description");

    let libraries: BTreeSet<&str> = words.iter().map(|(name, _)| name.as_str()).collect();
    let requests: Vec<String> = libraries.iter().map(|it| format!("INCLUDE {it}")).collect();
    let libraries = libraries.into_iter().map(str::to_owned).collect();
    for &dialect in Dialect::all() {
        let mut own = dialect.glossary();
        own.retain(|entry| entry.vocabulary.is_none());
        let hidden = |entry: &Entry| {
            own.iter()
                .any(|it| it.name.eq_ignore_ascii_case(&entry.name))
        };
        assert_eq!(names(&hidden), [""; 0], "{dialect} hides these");

        let library = dialect.library_with(&libraries).unwrap();
        let mut session = Session::new(library, Options::default()).unwrap();
        let source = Source::decode("requests", requests.join("\n").as_bytes()).unwrap();
        session.read(source, None).unwrap();
        assert_eq!(names(&|entry| session.find(&entry.name).is_none()), [""; 0]);
    }
}

#[test]
fn the_examples_and_benchmarks_give_no_warnings() {
    for (folder, dialect) in [
        ("../examples", "armforth"),
        ("bench", "forth2012"),
        ("bench/cliffs", "forth2012"),
    ] {
        for path in fs::read_dir(root().join(folder))
            .unwrap()
            .map(|entry| entry.unwrap().path())
        {
            if path.extension().is_some_and(|extension| extension == "fth") {
                let mut build = Build::default();
                build.dialect = dialect.parse().unwrap();
                let warnings = build.check([Input::File(path)]).unwrap();
                assert_eq!(
                    warnings.iter().map(ToString::to_string).collect::<Vec<_>>(),
                    [""; 0]
                );
            }
        }
    }
}
