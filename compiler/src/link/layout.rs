//! Gives an address to everything that moves, and to the stacks and the dictionary.

mod variables;

use std::collections::BTreeMap;
use std::ops::Range;

use armforth_arm::Addr;
use armforth_front::{Diagnostic, SectionId, Variable};
use armforth_optimiser::FragmentId;
use armforth_plain::{Kind, Meaning, Reference, Xt, form};

use super::Inputs;
use super::select::{Need, Selection};
use super::tighten::Tightened;

const K: u32 = 1024;
/// Where the first code to run lies.
pub const START: Addr = Addr(0x8080);
/// The most memory that a RISC OS 3 application can have.
const LARGEST_SLOT: u32 = 28 * K * K;
/// How deep calls can nest by default, with some over for the library's.
const NESTING: u32 = 2100;
/// The return stack that an optimised call is allowed.
const FRAME: u32 = 48;
/// The same for a plain call from inside a counted loop.
const PLAIN_FRAME: u32 = 12;
/// What lies below each stack's limit, for the code that reports it full.
const STACK_MARGIN: u32 = 512;
/// What lies above the data stack, so that taking too much from it does no harm at first.
const STACK_SLACK: u32 = 256;
/// The size of `workspace` in `runtime-arm/asm/environment.s`.
const WORKSPACE: u32 = 2 * 64 + 260;
/// What the terminal window of modes 1 and 2 takes for its text, as in `resident/save.fth`.
const TERMINAL: u32 = 25 * K;
/// What is kept free above the dictionary, as `HEADROOM` in `kernel/room.fth`.
const HEADROOM: u32 = 2 * K;

/// The sizes of a program's stacks and dictionary, in bytes. The defaults suit the program.
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct Sizes {
    /// The data stack.
    pub data_stack: Option<u32>,
    /// The return stack.
    pub return_stack: Option<u32>,
    /// The room that is made sure of for `ALLOT` while the program runs.
    pub dictionary: Option<u32>,
}

/// Where everything is while the program runs.
#[derive(Default)]
pub struct Layout {
    pub sections: BTreeMap<SectionId, Addr>,
    /// The library's bodies.
    pub bodies: BTreeMap<Xt, Addr>,
    pub fragments: BTreeMap<FragmentId, Addr>,
    /// The new name token of each of the library's headers, by its old one.
    pub names: BTreeMap<Addr, Addr>,
    /// Everything above, but for the start-up code.
    pub code: Range<Addr>,
    /// The end of the code that the resident compiler may copy inline, which comes first.
    pub inline_end: Addr,
    /// Where the code that has been tightened starts.
    pub tightened: Addr,
    /// Where the headers start, within `code`.
    pub headers: Addr,
    /// The end of what the file holds.
    pub image_end: Addr,
    pub data_stack: Range<Addr>,
    pub return_stack: Range<Addr>,
    pub workspace: Range<Addr>,
    /// The room for `ALLOT`.
    pub dictionary: Range<Addr>,
    /// Whether that room comes last, rather than straight after the user's dictionary.
    pub floats: bool,
    /// The end of the memory that the program needs.
    pub end: Addr,
}

/// Hands out addresses in order.
struct Cursor(Addr);

impl Cursor {
    fn take(&mut self, size: u32) -> Range<Addr> {
        let start = self.0;
        self.0 = Addr(start.0.saturating_add(size).min(u32::MAX / 2)).align_up(4);
        start..self.0
    }
}

impl Layout {
    pub(super) fn plan(
        inputs: Inputs,
        selection: &Selection,
        tightened: &Tightened,
        sizes: Sizes,
    ) -> Result<Layout, Diagnostic> {
        let (captured, program) = (inputs.captured, &inputs.captured.program);
        let mut layout = Layout::default();
        let mut next = Cursor(program.fixed.end());

        // The dictionary can grow only if it comes last, but sometimes it must go on where it is.
        let here = Addr(
            program
                .cell(Variable::Dp.xt(program.origin()).data())
                .unwrap_or_default(),
        );
        layout.floats =
            !program.narrow && (!captured.here_escaped || matches!(captured.mode, 1 | 4));
        if !layout.floats {
            let window_end = form::WINDOW + 64 * K;
            let (room, spare) = if program.narrow {
                (window_end - next.0, K)
            } else {
                (
                    sizes.dictionary.unwrap_or(64 * K).saturating_add(HEADROOM),
                    HEADROOM,
                )
            };
            layout.dictionary = here..next.take(room).end - spare;
        }

        layout.code.start = next.0;
        layout.place_code(inputs, selection, tightened, &mut next);
        layout.code.end = next.0;
        layout.image_end = next.0;

        let (data_stack, return_stack) = default_stacks(inputs);
        layout.data_stack = next.take(
            sizes
                .data_stack
                .unwrap_or(data_stack)
                .saturating_add(STACK_MARGIN),
        );
        next.take(STACK_SLACK);
        layout.return_stack = next.take(
            sizes
                .return_stack
                .unwrap_or(return_stack)
                .saturating_add(STACK_MARGIN),
        );
        layout.workspace = next.take(WORKSPACE);

        if layout.floats {
            let grows = selection.data.contains(&Variable::Dp.xt(program.origin()));
            layout.dictionary =
                next.take(sizes.dictionary.unwrap_or(if grows { 16 * K } else { 0 }));
            next.take(if grows { HEADROOM } else { 0 });
        }
        if matches!(captured.mode, 1 | 2) {
            next.take(TERMINAL);
        }
        layout.end = next.0;
        if layout.end - START > LARGEST_SLOT {
            let (needed, most) = ((layout.end - START) / K, LARGEST_SLOT / K);
            return Err(Diagnostic::error(format!(
                "the program would need {needed}K of memory, and the limit is {most}K"
            )));
        }
        Ok(layout)
    }

    fn place_code(
        &mut self,
        inputs: Inputs,
        selection: &Selection,
        tightened: &Tightened,
        next: &mut Cursor,
    ) {
        let (captured, program) = (inputs.captured, &inputs.captured.program);
        for &id in &selection.sections {
            let section = captured.objects.section(id);
            let is_start =
                matches!(inputs.symbol("start"), Some(Need::Section(start, _)) if start == id);
            next.0 = next.0.align_up(section.alignment.max(4));
            self.sections.insert(
                id,
                if is_start {
                    START
                } else {
                    next.take(section.size).start
                },
            );
        }
        self.place_words(inputs, selection, tightened, next, true);
        self.inline_end = next.0;
        self.place_words(inputs, selection, tightened, next, false);
        self.tightened = next.take(4 * tightened.shared().end as u32).start;
        for (&xt, cells) in &tightened.words {
            self.bodies
                .insert(xt, self.tightened + 4 * cells.start as u32);
        }
        self.headers = next.0;
        for header in captured
            .headers
            .iter()
            .filter(|header| inputs.reach.open && program.movable.contains(header.token))
        {
            let start = next.take(header.extent.end - header.extent.start).start;
            self.names
                .insert(header.token, start + (header.token - header.extent.start));
        }
    }

    /// Places the code of the words that the resident compiler may plant inline, or of the others.
    fn place_words(
        &mut self,
        inputs: Inputs,
        selection: &Selection,
        tightened: &Tightened,
        next: &mut Cursor,
        inline: bool,
    ) {
        let words = &inputs.captured.program.words;
        let wanted = |xt: Xt| inline == (inputs.reach.open && words[&xt].inline);
        for &xt in selection.bodies.iter().filter(|&&xt| wanted(xt)) {
            if let Some(body) = movable_body(inputs, xt)
                && !tightened.words.contains_key(&xt)
            {
                self.bodies
                    .insert(xt, next.take(body.end - body.start).start);
            }
        }
        for &id in &selection.fragments {
            let fragment = &inputs.optimised.fragments[id.0];
            if wanted(fragment.word) {
                self.fragments
                    .insert(id, next.take(4 * fragment.cells.len() as u32).start);
            }
        }
    }
}

/// Where a word's body lay at build time, if the linker is to move it.
pub(super) fn movable_body(inputs: Inputs, xt: Xt) -> Option<Range<Addr>> {
    let program = &inputs.captured.program;
    match &program.words.get(&xt)?.kind {
        Kind::Code(body) | Kind::Routine { wrapper: body, .. } => {
            program.movable.contains(body.start).then(|| body.clone())
        }
        _ => None,
    }
}

/// The data and return stacks that allow 2,000 nested calls, or as many as the program can make.
fn default_stacks(inputs: Inputs) -> (u32, u32) {
    let (program, reach) = (&inputs.captured.program, inputs.reach);
    if matches!(inputs.captured.mode, 1 | 4) {
        let is_plain = inputs.optimised.entries.is_empty();
        return (
            16 * K,
            if is_plain {
                NESTING * PLAIN_FRAME
            } else {
                40 * K
            },
        );
    }
    // Without these, a word can call only older words, each at most once in a chain.
    let may_recurse = |&xt: &Xt| {
        let word = &program.words[&xt];
        let may_lead_back = |reference: &Reference| match *reference {
            Reference::Call(to) => {
                let starts_program = word.library && Some(to) == inputs.captured.entry;
                to >= xt && !program.words[&to].library && !starts_program
            }
            // The library vectors its words only to others of its own.
            Reference::Assign(_) => !word.library,
            _ => false,
        };
        match program.meaning(xt) {
            Meaning::Primitive { symbol, .. } => matches!(symbol, "execute" | "catch"),
            Meaning::Machine => !matches!(word.kind, Kind::Text { .. }),
            _ => program.references(xt).iter().any(may_lead_back),
        }
    };
    if reach.live.iter().any(may_recurse) {
        return (32 * K, NESTING * FRAME);
    }
    let users = reach
        .live
        .iter()
        .filter(|xt| !program.words[xt].library)
        .count() as u32;
    (8 * K, 2 * K + users.min(NESTING) * FRAME)
}
