//! The screen, and the calls that draw on it or ask about it.

use armforth_screen::Screen;

use crate::Emulator;
use crate::stop::{Break, Outcome};

#[derive(Default)]
pub(crate) struct Display {
    screen: Screen,
}

/// What a VDU byte means to the host's output.
pub(crate) enum Shown {
    /// A character or a line feed.
    Text,
    /// A control code or one of its parameters, which only raw output has.
    Code,
    /// Nothing at all.
    Hidden,
}

impl Emulator {
    /// Takes every byte that is sent to the VDU drivers.
    pub(crate) fn display_byte(&mut self, byte: u8) -> Shown {
        let screen = &mut self.display.screen;
        let is_text = screen.parameters_wanted() == 0 && !screen.is_disabled();
        screen.write(byte);
        if is_text && (byte == b'\n' || !byte.is_ascii_control()) {
            Shown::Text
        } else {
            Shown::Code
        }
    }

    /// Is offered each SWI, without its X bit, that the kernel does not know.
    pub(crate) fn display_swi(&mut self, _number: u32) -> Outcome {
        Err(Break::Unknown)
    }

    /// Is offered each OS_Byte before the kernel.
    pub(crate) fn display_os_byte(&mut self, _reason: u8) -> Outcome {
        Err(Break::Unknown)
    }

    /// Is offered each OS_Word that the kernel does not know.
    pub(crate) fn display_os_word(&mut self, _reason: u8, _block: u32) -> Outcome {
        Err(Break::Unknown)
    }
}
