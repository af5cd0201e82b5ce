//! Events and messages: what waits to be given to the task, and Wimp_SendMessage.

use super::Desktop;
use super::errors::Error;
use super::window::{Handle, Kind};
use crate::Emulator;
use crate::stop::Outcome;

/// The reason code that Wimp_Poll returns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Reason(pub i32);

impl Reason {
    pub const NULL: Self = Self(0);
    pub const REDRAW: Self = Self(1);
    pub const OPEN: Self = Self(2);
    pub const CLOSE: Self = Self(3);
    pub const POINTER_LEFT: Self = Self(4);
    pub const POINTER_ENTERED: Self = Self(5);
    pub const CLICK: Self = Self(6);
    pub const DRAG_ENDED: Self = Self(7);
    pub const KEY: Self = Self(8);
    pub const MENU: Self = Self(9);
    pub const SCROLL: Self = Self(10);
    pub const LOSE_CARET: Self = Self(11);
    pub const GAIN_CARET: Self = Self(12);
    pub const POLL_WORD: Self = Self(13);
    pub const MESSAGE: Self = Self(17);
    pub const RECORDED: Self = Self(18);
    pub const RETURNED: Self = Self(19);

    /// Whether a poll mask hides it. Requests to open, close and scroll cannot be hidden, nor can
    /// the end of a drag or a menu choice.
    pub fn is_masked(self, mask: u32) -> bool {
        (mask & 0xE_3973) >> self.0 & 1 != 0
    }

    /// The words in its block, unless it is a message, which gives its own size.
    fn words(self) -> Option<u32> {
        [0, 1, 8, 1, 1, 1, 6, 4, 7, 16, 10, 6, 6, 2]
            .get(usize::try_from(self.0).ok()?)
            .copied()
    }
}

/// Message actions.
pub(super) mod action {
    pub const QUIT: i32 = 0;
    pub const DATA_LOAD: i32 = 3;
    pub const DATA_OPEN: i32 = 5;
    pub const MENU_WARNING: i32 = 0x4_00C0;
    pub const MODE_CHANGE: i32 = 0x4_00C1;
    pub const MENUS_DELETED: i32 = 0x4_00C9;
}

pub(super) const TASK: i32 = 0x0002_02B8;
/// The task from which dropped files and the script's messages come.
pub(super) const FILER: i32 = 0x0001_0150;
pub(super) const WINDOW_MANAGER: i32 = 0;

/// Where the fields of a message's header lie, in words.
const SENDER: usize = 1;
const MY_REF: usize = 2;
const YOUR_REF: usize = 3;
const ACTION: usize = 4;

const MOST_WAITING: usize = 10_000;

#[derive(Clone)]
pub(super) struct Event {
    pub reason: Reason,
    pub block: Vec<i32>,
}

impl Event {
    pub fn new(reason: Reason, block: &[i32]) -> Self {
        Self {
            reason,
            block: block.to_vec(),
        }
    }
}

impl Desktop {
    /// Wimp_SendMessage. Returns the task that it went to.
    pub(super) fn send_message(
        &mut self,
        os: &mut Emulator,
        reason: Reason,
        block: u32,
        destination: i32,
    ) -> Outcome<i32> {
        let is_message = (Reason::MESSAGE.0..=Reason::RETURNED.0).contains(&reason.0);
        let count = match os.words(block)? {
            [size @ 20..=256] if is_message && size % 4 == 0 => size as u32 / 4,
            _ if is_message => return Err(Error::BadMessageSize.into()),
            _ => reason.words().ok_or(Error::BadReason)?,
        };
        let receiver = match (destination, self.window(Handle(destination))) {
            (0 | TASK | FILER, _) => destination,
            (_, Ok(window)) if matches!(window.kind, Kind::Task | Kind::IconBar) => TASK,
            (_, Ok(_)) => WINDOW_MANAGER,
            (_, Err(_)) => return Err(Error::BadTask.into()),
        };
        if self.events.len() >= MOST_WAITING {
            return Err(Error::TooBig.into());
        }
        let words: Outcome<Vec<i32>> = (0..count)
            .map(|word| Ok(os.words::<1>(block.wrapping_add(word * 4))?[0]))
            .collect();
        let mut event = Event {
            reason,
            block: words?,
        };
        let for_us = destination == 0 || receiver == TASK;
        if !is_message {
            self.events.extend(for_us.then_some(event));
            return Ok(receiver);
        }
        if let Some(answered) = self
            .unanswered
            .take_if(|waiting| waiting.block[MY_REF] == event.block[YOUR_REF])
        {
            self.counters.messages_answered += u64::from(answered.block[SENDER] == FILER);
        }
        if reason != Reason::RETURNED {
            self.stamp(&mut event, TASK);
            os.set_words(block, &event.block[..=MY_REF])?;
            if for_us && self.wants(event.block[ACTION]) {
                self.events.push_back(event);
            } else {
                self.return_to_sender(event);
            }
        }
        Ok(receiver)
    }

    /// Sends the task a message from outside, if it has asked for that kind.
    pub(super) fn post(&mut self, reason: Reason, sender: i32, action: i32, data: &[i32]) {
        let size = 20 + 4 * data.len() as i32;
        let mut event = Event::new(reason, &[&[size, 0, 0, 0, action], data].concat());
        self.stamp(&mut event, sender);
        if self.wants(action) {
            self.events.push_back(event);
        }
    }

    /// Gives a recorded message that nobody has answered back to the task, if it sent it.
    pub(super) fn return_to_sender(&mut self, event: Event) {
        if event.reason == Reason::RECORDED && event.block[SENDER] == TASK {
            self.events.push_back(Event {
                reason: Reason::RETURNED,
                ..event
            });
        }
    }

    /// The zero-terminated list of message actions at `address`.
    pub(super) fn read_actions(os: &Emulator, address: u32) -> Outcome<Vec<i32>> {
        let mut actions = Vec::new();
        loop {
            match os.words(address.wrapping_add(4 * actions.len() as u32))? {
                [0] => return Ok(actions),
                [action] => actions.push(action),
            }
        }
    }

    pub(super) fn forget_events_for(&mut self, handle: Handle) {
        let about_a_window = [Reason::OPEN, Reason::CLOSE, Reason::SCROLL];
        self.events
            .retain(|event| !about_a_window.contains(&event.reason) || event.block[0] != handle.0);
    }

    fn stamp(&mut self, event: &mut Event, sender: i32) {
        self.last_reference = self.last_reference.wrapping_add(1);
        (event.block[SENDER], event.block[MY_REF]) = (sender, self.last_reference);
    }

    fn wants(&self, action: i32) -> bool {
        let listed = |actions: &Vec<i32>| action == action::QUIT || actions.contains(&action);
        self.task
            .as_ref()
            .is_some_and(|task| task.actions.as_ref().is_none_or(listed))
    }
}
