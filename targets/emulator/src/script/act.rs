//! Carrying out the steps that give the program input.

use std::path::Path;

use super::step::{Input, Pause, Place, Step};
use crate::Emulator;
use crate::files::Search;
use crate::guest::to_guest;
use crate::stop::{Outcome, misuse};
use crate::wimp::{Desktop, Handle};

/// The type by which the Filer announces a directory.
const DIRECTORY_TYPE: i32 = 0x1000;

impl Emulator {
    pub(super) fn act(&mut self, input: Input) -> Outcome {
        let mouse = self.display.mouse.now;
        match input {
            Input::MoveTo(place) => {
                let (x, y) = self.locate(&place)?;
                self.move_mouse(x, y);
            }
            Input::MoveBy(dx, dy) => self.move_mouse(mouse.x + dx, mouse.y + dy),
            Input::MenuItem { depth, text, arrow } => {
                let (x, y) = self
                    .running_desktop()?
                    .menu_item(self, depth, &text, arrow)?;
                self.move_mouse(x, y);
            }
            Input::Press { button, again } => {
                if !again && self.in_desktop() {
                    self.with_desktop(|desktop, _| desktop.forget_click());
                }
                self.set_mouse_buttons(mouse.buttons | button);
            }
            Input::Release(button) => self.set_mouse_buttons(mouse.buttons & !button),
            Input::Type(byte) => self.type_byte(byte)?,
            Input::Key { key, down } => {
                self.hold_key(key, down);
                if down {
                    self.strike_key(key)?;
                }
            }
            Input::File { path, dropped } => self.offer_file(&path, dropped)?,
            Input::Mode(mode) => self.command_desktop(|desktop, os| desktop.set_mode(os, mode))?,
            Input::Message(action, data) => self.command_desktop(|desktop, _| {
                desktop.send_from_outside(action, &data);
                Ok(())
            })?,
            Input::Scroll(page) => self.with_desktop(|desktop, os| desktop.turn_to(os, page))?,
        }
        Ok(())
    }

    /// Where a place is, in OS units from the bottom left of the screen.
    pub(super) fn locate(&self, place: &Place) -> Outcome<(i32, i32)> {
        match place {
            &Place::Screen(x, y) if self.display.screen.mode().units().contains(x, y) => Ok((x, y)),
            Place::Screen(x, y) => misuse(format!("{x},{y} is off the screen")),
            Place::IconBar(which) => self.running_desktop()?.icon_bar_icon(*which),
            Place::Window(title, within) => {
                let desktop = self.running_desktop()?;
                desktop.locate(desktop.find_window(self, title.as_deref())?, within)
            }
        }
    }

    /// The steps that show every part of a window, and then put it back as it was.
    pub(super) fn steps_to_scroll_through(&self, window: Handle) -> Outcome<Vec<Step>> {
        let pages = self.running_desktop()?.pages(window)?;
        Ok(pages
            .into_iter()
            .flat_map(|page| [Step::Input(Input::Scroll(page)), Step::Pause(Pause::Brief)])
            .collect())
    }

    pub(super) fn running_desktop(&self) -> Outcome<&Desktop> {
        self.desktop()
            .filter(|_| self.in_desktop())
            .map_or_else(|| misuse("the program is not showing the desktop"), Ok)
    }

    fn command_desktop(
        &mut self,
        command: impl FnOnce(&mut Desktop, &mut Self) -> Outcome,
    ) -> Outcome {
        self.running_desktop()?;
        self.with_desktop(command)
    }

    fn offer_file(&mut self, path: &Path, dropped: bool) -> Outcome {
        let name = self.host_path_for_guest(path)?;
        let file = self.require(&name, Search::Here)?;
        let file_type = file
            .file_type
            .map_or(DIRECTORY_TYPE, |file_type| file_type.number() as i32);
        let at = dropped.then_some(self.display.mouse.now);
        self.command_desktop(|desktop, _| {
            desktop.offer_file(at, &to_guest(&name), file_type, file.length() as i32)
        })
    }
}
