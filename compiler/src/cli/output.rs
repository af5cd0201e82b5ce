//! Where what the source prints at build time can go.

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering};

static IS_MID_LINE: AtomicBool = AtomicBool::new(false);

/// Standard error, which the source shares with the command's own messages.
pub struct Errors;

impl Errors {
    /// Ends any line that has been left unfinished.
    pub fn start_line() {
        if IS_MID_LINE.load(Ordering::Relaxed) {
            _ = Errors.write_all(b"\n");
        }
    }
}

impl Write for Errors {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        io::stderr().write_all(bytes)?;
        if let Some(last) = bytes.last() {
            IS_MID_LINE.store(!b"\r\n".contains(last), Ordering::Relaxed);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A buffer, which its clones share.
#[derive(Clone, Default)]
pub struct Printed(Rc<RefCell<Vec<u8>>>);

impl Printed {
    pub fn is_empty(&self) -> bool {
        self.0.borrow().is_empty()
    }

    /// Empties it, and gives what it held.
    pub fn take(&self) -> Vec<u8> {
        self.0.take()
    }
}

impl Write for Printed {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
