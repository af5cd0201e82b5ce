//! The line at a terminal that says how far a long build has got.

use std::io::{IsTerminal, Write};
use std::rc::Rc;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use armforth::Progress;

use super::output::Errors;

/// How long a build runs before anything is shown, and then between one line and the next.
const PATIENCE: Duration = Duration::from_secs(1);
const REFRESH: Duration = Duration::from_millis(100);
/// The longest line, which fits most terminals.
const WIDTH: usize = 72;

type Watcher = Rc<dyn Fn(Progress)>;

/// What shows a build's progress on standard error, if that is a terminal. It rubs its line out when it is dropped.
pub fn watcher() -> Option<Watcher> {
    std::io::stderr().is_terminal().then_some(())?;
    let line = Shared(Arc::new(Mutex::new(StatusLine::new(Errors))));
    let ticker = Arc::downgrade(&line.0);
    let tick = move || {
        std::thread::sleep(PATIENCE);
        while let Some(line) = ticker.upgrade() {
            line.lock().unwrap_or_else(PoisonError::into_inner).show();
            drop(line);
            std::thread::sleep(REFRESH);
        }
    };
    std::thread::Builder::new().spawn(tick).ok()?;
    Some(Rc::new(move |progress| {
        line.with(|line| line.note(progress))
    }))
}

/// The build's side of a line that another thread shows.
struct Shared(Arc<Mutex<StatusLine<Errors>>>);

impl Shared {
    fn with(&self, act: impl FnOnce(&mut StatusLine<Errors>)) {
        act(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner));
    }
}

impl Drop for Shared {
    fn drop(&mut self) {
        self.with(StatusLine::rub_out);
    }
}

struct StatusLine<W> {
    terminal: W,
    /// What is to be shown next.
    pending: Option<String>,
    shown: String,
    /// Whether the source has printed part of a line, which must not be overwritten.
    is_mid_line: bool,
}

impl<W: Write> StatusLine<W> {
    fn new(terminal: W) -> StatusLine<W> {
        StatusLine {
            terminal,
            pending: None,
            shown: String::new(),
            is_mid_line: false,
        }
    }

    fn note(&mut self, progress: Progress) {
        match progress {
            Progress::Reading(place) => self.pending = Some(describe(&place.file_and_line())),
            Progress::Printing([.., last]) => {
                self.rub_out();
                self.is_mid_line = *last != b'\n';
            }
            Progress::Compiling => self.pending = Some("compiling".into()),
            _ => {}
        }
    }

    fn show(&mut self) {
        if let Some(text) = self.pending.take().filter(|text| *text != self.shown) {
            self.rub_out();
            // The source's own line is finished, or nothing more would ever be shown.
            let start = if std::mem::take(&mut self.is_mid_line) {
                "\n"
            } else {
                ""
            };
            _ = write!(self.terminal, "{start}{text}");
            self.shown = text;
        }
    }

    fn rub_out(&mut self) {
        self.pending = None;
        let width = std::mem::take(&mut self.shown).chars().count();
        if width > 0 {
            _ = write!(self.terminal, "\r{:width$}\r", "");
        }
    }
}

/// The line for a place, with only the end of a long path.
fn describe(place: &str) -> String {
    const VERB: &str = "reading ";
    let excess = (VERB.len() + place.chars().count()).saturating_sub(WIDTH);
    VERB.chars().chain(place.chars().skip(excess)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_line_is_rubbed_out_before_the_source_prints() {
        let mut line = StatusLine::new(Vec::new());
        line.pending = Some(describe("a.fth:7"));
        line.show();
        line.note(Progress::Printing(b"done\n"));
        line.show();
        assert_eq!(line.terminal, b"reading a.fth:7\r               \r");
    }

    #[test]
    fn part_of_a_line_that_the_source_printed_is_kept() {
        let mut line = StatusLine::new(Vec::new());
        line.note(Progress::Printing(b"working"));
        line.note(Progress::Compiling);
        line.show();
        assert_eq!(line.terminal, b"\ncompiling");
    }

    #[test]
    fn a_long_path_loses_its_start() {
        let text = describe(&format!("{}/end.fth:12", "x".repeat(200)));
        assert_eq!(text.len(), WIDTH);
        assert!(text.ends_with("x/end.fth:12"));
    }
}
