//! What to suggest for a name that a dialect does not define.

use armforth_front::{Diagnostic, Entry};

use super::Dialect;

impl Dialect {
    /// Adds a hint to the error for an undefined word, if a library file or another dialect has it.
    pub(crate) fn with_hint(self, error: Diagnostic) -> Diagnostic {
        let Some(name) = error.undefined_name() else {
            return error;
        };
        let instead = (name.eq_ignore_ascii_case("REQUIRE"))
            .then(|| "INCLUDE loads a file or a library in every dialect".into());
        let hints = [instead, self.hint(name)].into_iter().flatten();
        hints.fold(error, Diagnostic::help)
    }

    fn hint(self, name: &str) -> Option<String> {
        let own = self.entries(name).next();
        match own.as_ref().map(|entry| entry.vocabulary.as_deref()) {
            Some(Some(file)) if file.ends_with(".fs") => {
                Some(format!("`{name}` comes with REQUIRE {file}"))
            }
            Some(None) => None,
            _ => in_a_library(name)
                .or_else(|| in_other_dialects(name, own.is_some()))
                .or_else(|| as_a_gforth_number(name).filter(|_| self.name != "gforth")),
        }
    }
}

fn in_a_library(name: &str) -> Option<String> {
    let (library, _) = Dialect::library_entries(name).next()?;
    Some(format!("`{name}` comes with INCLUDE {library}"))
}

/// A name that is in one of this dialect's vocabularies may be an ordinary word of another's.
fn in_other_dialects(name: &str, is_in_a_vocabulary: bool) -> Option<String> {
    let helps = |entry: Entry| !is_in_a_vocabulary || entry.vocabulary.is_none();
    let owners = Dialect::all()
        .iter()
        .filter(|it| it.entries(name).any(helps));
    let owners: Vec<&str> = owners.map(|dialect| dialect.name).collect();
    (!owners.is_empty()).then(|| {
        let owners = owners.join(" or --dialect ");
        format!("`{name}` is a word of another dialect: try --dialect {owners}")
    })
}

/// For a name of the form `0x1F`, `&10` or `'c`.
fn as_a_gforth_number(name: &str) -> Option<String> {
    let has_digits = |prefix: &str, radix: u32| {
        let digits = name.trim_start_matches('-').strip_prefix(prefix);
        digits.is_some_and(|digits| u64::from_str_radix(digits, radix).is_ok())
    };
    (has_digits("0x", 16) || has_digits("&", 10) || name.starts_with('\'') && name.len() == 2)
        .then(|| format!("`{name}` is a number as Gforth writes it: try --dialect gforth"))
}
