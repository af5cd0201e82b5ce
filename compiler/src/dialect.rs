//! The dialects, each loaded and saved by `build.rs`.

mod hints;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::str::FromStr;
use std::sync::{Mutex, PoisonError};

use armforth_front::{Diagnostic, Entry, Library, Options, Session, library_of};

/// A Forth that armforth can build.
#[derive(Clone, Copy)]
pub struct Dialect {
    name: &'static str,
    cell_bits: u32,
    library: &'static [u8],
    glossary: &'static [u8],
}

static DIALECTS: &[Dialect] = include!(concat!(env!("OUT_DIR"), "/dialects.rs"));
static LIBRARY_WORDS: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/libraries.glossary"));

/// A dialect's name, and the libraries that have been added to it.
type Extension = (&'static str, BTreeSet<String>);
/// Those that have been loaded, for an editor or a test that reads source many times.
static EXTENDED: Mutex<BTreeMap<Extension, Vec<u8>>> = Mutex::new(BTreeMap::new());

impl Dialect {
    /// Every dialect, ARMForth first.
    pub fn all() -> &'static [Dialect] {
        DIALECTS
    }

    /// The name that `--dialect` takes.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// Its words, in the order in which they are defined.
    pub fn glossary(self) -> Vec<Entry> {
        postcard::from_bytes(self.glossary).unwrap_or_default()
    }

    /// The words that any dialect can ask for, each with the name of its library, such as `lib/game`.
    pub fn library_words() -> Vec<(String, Entry)> {
        let entries: Vec<Entry> = postcard::from_bytes(LIBRARY_WORDS).unwrap_or_default();
        let with_library = |entry: Entry| Some((library_of(&entry.file)?.to_owned(), entry));
        entries.into_iter().filter_map(with_library).collect()
    }

    /// The words that have a name, in any case and any vocabulary or library.
    pub fn describe(self, name: &str) -> Result<Vec<Entry>, Diagnostic> {
        let on_request = Dialect::library_entries(name).map(|(_, entry)| entry);
        let entries: Vec<Entry> = self.entries(name).chain(on_request).collect();
        if entries.is_empty() {
            return Err(
                self.with_hint(Session::new(self.library()?, Options::default())?.not_found(name))
            );
        }
        Ok(entries)
    }

    /// Its own words that have a name, in any case and any vocabulary.
    fn entries(self, name: &str) -> impl Iterator<Item = Entry> {
        let glossary = self.glossary().into_iter();
        glossary.filter(|entry| entry.name.eq_ignore_ascii_case(name))
    }

    /// The same of the [libraries' words](Self::library_words).
    fn library_entries(name: &str) -> impl Iterator<Item = (String, Entry)> {
        let words = Dialect::library_words().into_iter();
        words.filter(|(_, entry)| entry.name.eq_ignore_ascii_case(name))
    }

    /// Its words, ready for a session of the front end to start from.
    pub fn library(self) -> Result<Library, Diagnostic> {
        Library::from_bytes(self.library)
            .ok_or_else(|| Diagnostic::error("the compiler's own library is damaged"))
    }

    /// The same, with the libraries that [`Session::library_wanted`] has named.
    pub fn library_with(self, libraries: &BTreeSet<String>) -> Result<Library, Diagnostic> {
        if libraries.is_empty() {
            return self.library();
        }
        let mut extended = EXTENDED.lock().unwrap_or_else(PoisonError::into_inner);
        let key = (self.name, libraries.clone());
        if let Some(library) = extended.get(&key).and_then(|it| Library::from_bytes(it)) {
            return Ok(library);
        }
        let names: Vec<&str> = libraries.iter().map(String::as_str).collect();
        let (files, objects) = (armforth_stdlib::FILES, armforth_runtime::OBJECTS);
        let (library, _) =
            Library::compile_with(self.name, self.cell_bits, files, objects, &names)?;
        extended.insert(key, library.to_bytes());
        Ok(library)
    }
}

impl Default for Dialect {
    fn default() -> Dialect {
        DIALECTS[0]
    }
}

impl FromStr for Dialect {
    type Err = String;

    fn from_str(name: &str) -> Result<Dialect, String> {
        DIALECTS
            .iter()
            .copied()
            .find(|dialect| dialect.name == name)
            .ok_or_else(|| format!("there is no dialect `{name}`"))
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

impl fmt::Debug for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}
