//! Wimp_Poll and Wimp_PollIdle: choosing the next event, and letting the user act when there is none.

use super::Desktop;
use super::event::{Event, Reason};
use crate::Emulator;
use crate::guest::JUNK;
use crate::os::byte::ESCAPE_DISABLED;
use crate::script::{Activity, Timer};
use crate::stop::{Break, Outcome, misuse};

const WATCH_POLL_WORD: u32 = 1 << 22;

/// A null event stands for a round of all the other tasks, which takes about a millisecond.
const NULL_EVENTS_IN_A_CENTISECOND: u64 = 10;

/// What is known about the time since Wimp_Poll last returned.
#[derive(Default)]
pub(super) struct Turn {
    /// `None` while the task is inside Wimp_Poll.
    started: Option<(Timer, u64)>,
    /// It began with a null event, and nothing has been drawn.
    idle: bool,
    null_events: u64,
}

impl Emulator {
    /// Serves Wimp_Poll, with no null event before the time `earliest`.
    pub(super) fn wimp_poll(&mut self, earliest: Option<u32>) -> Outcome {
        let [mask, block, _, poll_word] = self.arguments();
        let event = self.with_desktop(|desktop, os| {
            desktop.end_turn(os, block)?;
            desktop.next_event(os, mask, poll_word)
        })?;
        if event.is_none() {
            let now = self.centiseconds() as u32;
            if Reason::NULL.is_masked(mask) {
                return self.pause_for_user(Activity::Idle);
            } else if earliest.is_some_and(|time| time.wrapping_sub(now) as i32 > 0) {
                return self.pause_for_user(Activity::Dozing);
            }
            self.attend(Activity::Asking)?;
        }
        let event = event.unwrap_or_else(|| Event::new(Reason::NULL, &[]));
        self.with_desktop(|desktop, os| desktop.begin_turn(os, event, block))
    }

    /// Lets the user act, or else time pass, and has the SWI called again.
    pub(super) fn pause_for_user(&mut self, activity: Activity) -> Outcome {
        if !self.attend(activity)? {
            self.wait(1);
        }
        Err(Break::Again)
    }
}

impl Desktop {
    pub(super) fn note_drawing(&mut self, changes_text: bool) {
        self.turn.idle = false;
        self.text_changes += u64::from(changes_text);
    }

    pub(super) fn start_clock(&mut self, os: &Emulator) {
        self.turn.started = Some((Timer::start(os), os.cpu.ticks()));
    }

    /// Tidies up after the task, once for each call of Wimp_Poll.
    fn end_turn(&mut self, os: &mut Emulator, block: u32) -> Outcome {
        const ARM2_TICKS_IN_A_CENTISECOND: u64 = 80_000;
        let Some((timer, ticks)) = self.turn.started.take() else {
            return Ok(());
        };
        if os.bytes(block, 256).is_err() || !block.is_multiple_of(4) {
            return misuse("its block must be word-aligned and 256 bytes long");
        }
        let run = timer
            .on_the_clock(os)
            .max((os.cpu.ticks() - ticks) / ARM2_TICKS_IN_A_CENTISECOND);
        self.counters.longest_run = self.counters.longest_run.max(run);
        self.counters.polls += 1;
        self.counters.idle_polls += u64::from(self.turn.idle);
        self.note_stray_drawing(os);
        self.close_command_window(os)?;
        if os.settings[ESCAPE_DISABLED] == 0 {
            return misuse("Escape must be disabled again (OS_Byte 229), or it stops other tasks");
        }
        self.follow_mode_change(os)?;
        self.close_lingering_menus(os)?;
        if let Some(event) = self.unanswered.take() {
            self.return_to_sender(event);
        }
        Ok(())
    }

    /// Events come in this order: those that are queued, redraws, the mouse, keys, the poll word.
    fn next_event(
        &mut self,
        os: &mut Emulator,
        mask: u32,
        poll_word: u32,
    ) -> Outcome<Option<Event>> {
        loop {
            if let Some(event) = self.take_queued(mask) {
                return Ok(Some(event));
            }
            if let Some(handle) = self
                .repaint(os)?
                .filter(|_| !Reason::REDRAW.is_masked(mask))
            {
                self.redraw_requested = Some(handle);
                self.counters.redraws += 1;
                return Ok(Some(Event::new(Reason::REDRAW, &[handle.0])));
            }
            if self.track_pointer(os)? {
                continue;
            }
            let key = if Reason::KEY.is_masked(mask) && !self.edits_keys() {
                None
            } else {
                Self::next_key(os)
            };
            match key {
                Some(code) => self.press_key(os, code)?,
                None if mask & WATCH_POLL_WORD == 0 || Reason::POLL_WORD.is_masked(mask) => {
                    return Ok(None);
                }
                None => {
                    let [value] = os.words(poll_word)?;
                    return Ok((value != 0)
                        .then(|| Event::new(Reason::POLL_WORD, &[poll_word as i32, value])));
                }
            }
        }
    }

    /// Masked clicks and keys wait their turn, and other masked events are lost.
    fn take_queued(&mut self, mask: u32) -> Option<Event> {
        let mut at = 0;
        while let Some(reason) = self.events.get(at).map(|event| event.reason) {
            if reason.is_masked(mask) && matches!(reason, Reason::CLICK | Reason::KEY) {
                at += 1;
                continue;
            }
            let event = self.events.remove(at)?;
            if !reason.is_masked(mask) {
                return Some(event);
            }
            self.return_to_sender(event);
        }
        None
    }

    fn begin_turn(&mut self, os: &mut Emulator, event: Event, block: u32) -> Outcome {
        os.set_words(block, &event.block)?;
        os.cpu.r[0] = event.reason.0 as u32;
        os.cpu.r[2] = if event.reason.0 >= Reason::MESSAGE.0 {
            event.block[1] as u32
        } else {
            JUNK
        };
        self.turn.idle = event.reason == Reason::NULL;
        if self.turn.idle {
            self.counters.null_events += 1;
            self.turn.null_events += 1;
            if self
                .turn
                .null_events
                .is_multiple_of(NULL_EVENTS_IN_A_CENTISECOND)
            {
                os.wait(1);
            }
        }
        self.unanswered = (event.reason == Reason::RECORDED).then_some(event);
        self.start_clock(os);
        Ok(())
    }
}
