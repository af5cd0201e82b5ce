//! Standard input as the keyboard, first of the build and then of the program.

use std::cell::RefCell;
use std::io::{IsTerminal, stdin};
use std::rc::Rc;

use armforth_emulator::{Input, Reply, Request, Stream};

/// Standard input. Its clones share one reader.
#[derive(Clone)]
pub struct Keyboard {
    stream: Rc<RefCell<Stream>>,
    building: bool,
}

impl Keyboard {
    pub fn new() -> Keyboard {
        let stream = if stdin().is_terminal() {
            Stream::live(stdin())
        } else {
            Stream::piped(stdin())
        };
        Keyboard {
            stream: Rc::new(RefCell::new(stream)),
            building: false,
        }
    }

    /// The same keyboard for build-time code, which takes input only when it waits for a key.
    pub fn for_build(&self) -> Keyboard {
        Keyboard {
            building: true,
            ..self.clone()
        }
    }
}

impl Input for Keyboard {
    fn read(&mut self, request: Request) -> Reply {
        if self.building && !matches!(request, Request::Key | Request::Line) {
            return Reply::Nothing;
        }
        self.stream.borrow_mut().read(request)
    }
}
