//! Carrying out the steps that look at the screen or the desktop, and print what they find.

use armforth_riscos::latin1;

use super::step::{Observation, Step};
use crate::Emulator;
use crate::stop::{Outcome, misuse};
use crate::wimp::Counters;

impl Emulator {
    pub(super) fn observe(&mut self, observation: Observation) -> Outcome {
        self.update_screen();
        let counters = self
            .desktop()
            .map(|desktop| desktop.counters)
            .unwrap_or_default()
            .named();
        let text = match observation {
            Observation::Screenshot(path) => {
                let saved = self
                    .picture()
                    .to_png()
                    .and_then(|file| std::fs::write(&path, file));
                return saved
                    .or_else(|error| misuse(format!("cannot write {}: {error}", path.display())));
            }
            Observation::Text { window, whole } => {
                let desktop = self.running_desktop()?;
                let window = desktop.find_window(self, window.as_deref())?;
                if !whole {
                    desktop.text(window, false)?
                } else {
                    let steps = self.steps_to_scroll_through(window)?;
                    self.take_next(
                        [steps, vec![Step::Observe(Observation::WholeText(window))]].concat(),
                    );
                    return Ok(());
                }
            }
            Observation::WholeText(window) => self.running_desktop()?.text(window, true)?,
            Observation::TextOfAllWindows => self
                .desktop()
                .map(|desktop| desktop.final_text(self))
                .unwrap_or_default(),
            Observation::ScreenText => self.screen_text(),
            Observation::Windows => self
                .desktop()
                .map_or(Ok(String::new()), |desktop| desktop.list_windows(self))?,
            Observation::Icons(title) => {
                let desktop = self.running_desktop()?;
                desktop.list_icons(self, desktop.find_window(self, title.as_deref())?)?
            }
            Observation::Menus => self.running_desktop()?.list_menus(self)?,
            Observation::Pixel(place) => {
                let ((x, y), screen) = (self.locate(&place)?, &self.display.screen);
                let (x, y) = screen.mode().pixel_at(x, y);
                let number = screen.shown_pixel(x, y).unwrap_or(0);
                let [red, green, blue] = screen.rgb(number);
                match self
                    .running_desktop()
                    .ok()
                    .and_then(|desktop| desktop.colour_of(number))
                {
                    Some(colour) => format!("pixel colour {colour}\n"),
                    None => format!("pixel #{red:02X}{green:02X}{blue:02X}\n"),
                }
            }
            Observation::Counters => counters
                .iter()
                .map(|(name, count)| format!("{name} {count}\n"))
                .collect(),
            Observation::ResetCounters => {
                self.with_desktop(|desktop, _| desktop.counters = Counters::default());
                return Ok(());
            }
            Observation::Expect {
                counter,
                comparison,
                limit,
            } => {
                let count = counters
                    .iter()
                    .find(|(name, _)| *name == counter)
                    .map_or(0, |found| found.1);
                let sign = ['<', '=', '>'][(count.cmp(&limit) as i8 + 1) as usize];
                if !comparison.contains(sign) {
                    return misuse(format!(
                        "expected {counter} {comparison} {limit}, but it is {count}"
                    ));
                }
                return Ok(());
            }
            Observation::Echo(text) => text + "\n",
        };
        if !text.is_empty() {
            self.start_host_line();
            self.console.print(&text);
        }
        Ok(())
    }

    /// Whether some text is in a window, or outside the desktop, on the screen.
    pub(super) fn is_showing(&self, text: &str) -> bool {
        match self.running_desktop() {
            Ok(desktop) => desktop.shows(text),
            Err(_) => self.screen_text().contains(text),
        }
    }

    /// The characters on the screen, recognised from its pixels. Anything else is a space.
    fn screen_text(&self) -> String {
        let screen = &self.display.screen;
        let (columns, rows) = screen.mode().text_size();
        let mut text = String::new();
        for row in 0..rows {
            let line: String = (0..columns)
                .map(|column| {
                    screen
                        .character_at(column, row)
                        .map_or(' ', latin1::to_char)
                })
                .collect();
            text += line.trim_end();
            text.push('\n');
        }
        text.truncate(text.trim_end().len());
        if text.is_empty() { text } else { text + "\n" }
    }
}
