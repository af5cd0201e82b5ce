//! Turning the host's key events into the emulator's.

use std::cell::RefCell;
use std::rc::Rc;

use armforth_emulator::{Gesture, Key};
use minifb::InputCallback;

/// The keystrokes that have not yet been passed on, in order. Its clones share them.
#[derive(Clone, Default)]
pub(crate) struct Keyboard(Rc<RefCell<Vec<Gesture>>>);

impl Keyboard {
    pub fn take(&self) -> Vec<Gesture> {
        self.0.take()
    }
}

impl InputCallback for Keyboard {
    fn add_char(&mut self, code: u32) {
        self.0
            .borrow_mut()
            .extend(char::from_u32(code).map(Gesture::Type));
    }

    fn set_key_state(&mut self, key: minifb::Key, down: bool) {
        let gesture = if down {
            Gesture::KeyDown
        } else {
            Gesture::KeyUp
        };
        self.0.borrow_mut().extend(translate(key).map(gesture));
    }
}

fn translate(key: minifb::Key) -> Option<Key> {
    use minifb::Key::*;
    Key::named(match key {
        Enter | NumPadEnter => "return",
        LeftShift | RightShift => "shift",
        LeftCtrl | RightCtrl => "ctrl",
        LeftAlt | RightAlt => "alt",
        PageUp => "page-up",
        PageDown => "page-down",
        Apostrophe => "'",
        Backquote => "`",
        Backslash => "\\",
        Comma => ",",
        Equal => "=",
        LeftBracket => "[",
        Minus => "-",
        Period => ".",
        RightBracket => "]",
        Semicolon => ";",
        Slash => "/",
        // The rest have the same names in both, but for the digits' prefix.
        _ => return Key::named(format!("{key:?}").trim_start_matches("Key")),
    })
}

#[cfg(test)]
mod tests {
    use minifb::Key::*;

    use super::{Key, translate};

    #[test]
    fn host_keys_have_their_counterparts() {
        for (host, name) in [
            (A, "a"),
            (Key7, "7"),
            (F12, "f12"),
            (Left, "left"),
            (Enter, "return"),
            (Escape, "escape"),
        ] {
            assert_eq!(translate(host), Some(Key::named(name).unwrap()));
        }
        assert_eq!(translate(CapsLock), None);
    }
}
