//! The task and its desktop: starting and closing down, screen modes, and colours.

use armforth_riscos::sprite::WIMP_PALETTE;
use armforth_screen::{Layer, Mode};

use super::Desktop;
use super::errors::Error;
use super::event::{Reason, TASK, WINDOW_MANAGER, action};
use super::report::CommandWindow;
use super::sheet::CELL;
use super::window::{Handle, Kind, flag};
use crate::display::desktop_colours;
use crate::os::byte::ESCAPE_DISABLED;
use crate::stop::{Outcome, misuse};
use crate::{Emulator, Machine};

/// "TASK", which a task passes in R1.
pub(super) const TASK_WORD: u32 = u32::from_le_bytes(*b"TASK");

/// The program that has called Wimp_Initialise.
pub(super) struct Task {
    /// The version of the Wimp that it was written for.
    version: u32,
    /// The messages that it wants, or `None` for all.
    pub actions: Option<Vec<i32>>,
    /// How many tasks were waiting for it when it started.
    pub depth: usize,
}

/// The mode that a machine's desktop starts in. They differ, to catch programs that assume one.
pub(super) fn desktop_mode(machine: Machine) -> Mode {
    let number = match machine {
        Machine::A310 => 12,
        Machine::RiscPc => 28,
        Machine::Pi => 27,
    };
    Mode::numbered(number).expect("these modes exist")
}

fn wimp_version(machine: Machine) -> u32 {
    match machine {
        Machine::A310 => 316,
        Machine::RiscPc => 369,
        Machine::Pi => 562,
    }
}

impl Desktop {
    /// Wimp_Initialise.
    pub(super) fn initialise(&mut self, os: &mut Emulator) -> Outcome {
        let [version, word, name, messages] = os.arguments();
        if word != TASK_WORD {
            return misuse("R1 must be \"TASK\" (&4B534154), or the program cannot multitask");
        }
        if version < 200 || (version > 310 && os.machine.os_version() < 350) {
            return Err(Error::BadVersion.into());
        }
        if self
            .task
            .as_ref()
            .is_some_and(|task| task.depth != os.parents.len())
        {
            return misuse("the emulator runs only one desktop task at a time");
        }
        self.close_down(os)?;
        os.text_within(name, 256)?;
        let actions = match messages {
            _ if version < 300 => None,
            0 => Some(Vec::new()),
            _ => Some(Self::read_actions(os, messages)?).filter(|actions| !actions.is_empty()),
        };
        os.display.screen.set_mode(self.mode);
        self.take_screen(os)?;
        self.repaint(os)?;
        self.task = Some(Task {
            version,
            actions,
            depth: os.parents.len(),
        });
        self.start_clock(os);
        os.set_results(0, [wimp_version(os.machine), TASK as u32]);
        Ok(())
    }

    /// Wimp_CloseDown, which also happens when a task ends without calling it.
    pub(super) fn close_down(&mut self, os: &mut Emulator) -> Outcome {
        if self
            .task
            .take_if(|task| task.depth == os.parents.len())
            .is_none()
        {
            return Ok(());
        }
        self.end_loop(os);
        self.parting_text = self.text_of_all_windows(os);
        self.caret = None;
        self.close_menus_from(os, 0)?;
        let own = self
            .windows
            .iter()
            .filter(|window| window.kind != Kind::IconBar);
        for handle in own.map(|window| window.handle).collect::<Vec<Handle>>() {
            self.delete_window(os, handle)?;
        }
        self.empty_icon_bar()?;
        self.events.clear();
        (self.redraw_requested, self.unanswered, self.last_closed) = (None, None, None);
        os.display.screen.keep_marks(false);
        if self.is_showing(os) {
            self.repaint(os)?;
            self.expect_text(os, Vec::new());
        }
        Ok(())
    }

    /// Whether the screen holds the desktop, rather than a command window or a program's own mode.
    pub(super) fn is_showing(&self, os: &Emulator) -> bool {
        let screen = &os.display.screen;
        screen.mode_changes() == self.mode_changes
            && !matches!(self.command_window, CommandWindow::Open)
    }

    /// Wimp_SetMode.
    pub fn set_mode(&mut self, os: &mut Emulator, mode: Mode) -> Outcome {
        if !mode.has_graphics() {
            return Err(Error::BadMode.into());
        }
        self.mode = mode;
        os.display.screen.set_mode(mode);
        self.follow_mode_change(os)
    }

    /// Rebuilds the desktop in the screen's mode if that has been changed, and tells the task.
    pub(super) fn follow_mode_change(&mut self, os: &mut Emulator) -> Outcome {
        if os.display.screen.mode_changes() == self.mode_changes || self.task.is_none() {
            return Ok(());
        }
        self.close_menus_from(os, 0)?;
        self.take_screen(os)?;
        self.post(Reason::MESSAGE, WINDOW_MANAGER, action::MODE_CHANGE, &[]);
        for handle in self
            .stack
            .clone()
            .into_iter()
            .filter(|&handle| handle != Handle::ICON_BAR)
        {
            let window = self.window_mut(handle)?;
            window.flags |= flag::FORCE_ON_SCREEN_ONCE;
            let place = window.place;
            self.request_open(os, handle, place, self.window_above(handle))?;
        }
        Ok(())
    }

    /// Makes the screen, in whatever mode it is in, the desktop's.
    pub(super) fn take_screen(&mut self, os: &mut Emulator) -> Outcome {
        self.adopt_mode(os)?;
        self.command_window = CommandWindow::Closed;
        self.mode_changes = os.display.screen.mode_changes();
        os.display.text_opens_window = false;
        os.settings[ESCAPE_DISABLED] = 1;
        let screen = &mut os.display.screen;
        let (width, height) = screen.mode().pixel_at(CELL.0, CELL.1);
        // Text goes to the graphics cursor, is 16 by 32 OS units, and does not wrap.
        screen.write_all(&[26, 5, 23, 16, 0x40, 0xBF, 0, 0, 0, 0, 0, 0]);
        screen.write_all(&[23, 17, 7, 6, width as u8, 0, height as u8, 0, 0, 0]);
        screen.keep_marks(true);
        self.invalid = self.screen.into();
        Ok(())
    }

    /// Sets the palette and the desktop's measurements to suit the screen's mode.
    pub(super) fn adopt_mode(&mut self, os: &mut Emulator) -> Outcome {
        os.sprite_pool()?;
        let screen = &mut os.display.screen;
        if !screen.mode().has_graphics() {
            screen.set_mode(self.mode);
        }
        let mode = screen.mode();
        for (&colour, number) in desktop_colours(mode).iter().zip(0..) {
            screen.set_rgb(number, WIMP_PALETTE[colour]);
        }
        self.colours = WIMP_PALETTE.map(|rgb| screen.nearest_colour(rgb));
        (self.screen, self.frame.pixel) = (mode.units(), mode.pixel_size());
        self.arrange_icon_bar()
    }

    /// The colour number that stands for a desktop colour.
    pub(super) fn colour_number(&self, colour: u8) -> u8 {
        self.colours[usize::from(colour & 15)]
    }

    /// Wimp_SetColour.
    pub(super) fn set_colour(&self, os: &mut Emulator, layer: Layer, action: u8, colour: u8) {
        os.display
            .screen
            .set_graphics_colour(layer, action, self.colour_number(colour));
    }

    /// Wimp_ReadPalette: the sixteen colours, the border and the pointer's three.
    pub(super) fn palette(&self) -> Vec<i32> {
        let others = [[0, 0, 0], [0, 0xFF, 0xFF], [0, 0, 0x99], [0xFF, 0, 0]];
        let numbers = self.colours.into_iter().chain([0; 4]);
        let entries = WIMP_PALETTE.into_iter().chain(others).zip(numbers);
        entries
            .map(|([red, green, blue], number)| i32::from_le_bytes([number, red, green, blue]))
            .collect()
    }

    /// Wimp_ReadSysInfo.
    pub(super) fn read_system_information(&self, os: &mut Emulator) -> Outcome {
        let is_modern = os.machine.os_version() >= 350;
        os.cpu.r[0] = match os.cpu.r[0] {
            // The Task Manager and the Filer are always there.
            0 => 2 + u32::from(self.task.is_some()),
            1 => self.mode.number().into(),
            2 => {
                let suffix = if self.frame.pixel.1 == 2 {
                    b"22\0"
                } else {
                    b"24\0"
                };
                let address = os.claim_block(4)?;
                os.set_bytes(address, suffix)?;
                address
            }
            3 => u32::from(!matches!(self.command_window, CommandWindow::Open)),
            4 => 0,
            5 if is_modern => {
                os.cpu.r[1] = self.task.as_ref().map_or(0, |task| task.version);
                self.task.as_ref().map_or(0, |_| TASK as u32)
            }
            7 if is_modern => wimp_version(os.machine),
            // The desktop font is the system font.
            8 if is_modern => {
                os.cpu.r[1] = 0;
                0
            }
            _ => return Err(Error::BadParameter.into()),
        };
        Ok(())
    }
}
