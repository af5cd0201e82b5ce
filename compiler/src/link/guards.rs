//! Puts the checks of `--checked` into an image. `runtime-arm/asm/guards.s` makes them.
//!
//! A guard is a stub in the way of a code field, so the user's dictionary lies just as it does in any
//! other build, and a fault that depends on the layout still shows.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use armforth_arm::{Addr, Instruction, Reg};
use armforth_front::Captured;
use armforth_plain::form::{self, Jump};
use armforth_plain::{Effect, Kind, Meaning, Op, Program, Step, Xt};
use armforth_riscos::latin1;

use super::select::Selection;
use super::{Inputs, Link};

/// The symbol of the runtime's section that has the routines.
pub const ROUTINES: &str = "guards";
/// The library's words that they need.
const RAISERS: [&str; 4] = [
    "raise_stack_empty",
    "raise_unbalanced",
    "raise_bad_index",
    "stack_trouble",
];
/// The library's words that an error passes through, and the routine that each is given.
const ERROR_PATH: [(&str, &str); 5] = [
    ("os_error", "note_os_error"),
    ("note_failure", "note_callers"),
    ("print_failure", "add_callers"),
    ("box_failure", "add_callers"),
    ("offer_failure", "add_callers"),
];
/// The cells of a stub before its parameters.
const STUB_CELLS: usize = 3;

/// What is to be added to an image: stubs, then a table of places, then the text that both name.
#[derive(Default)]
pub struct Guards {
    stubs: Vec<Stub>,
    /// The text for the user's code from each address on.
    places: BTreeMap<Addr, Option<Cell>>,
    text: Vec<u8>,
}

struct Stub {
    /// The branch that is to go through it.
    branch: Addr,
    routine: &'static str,
    parameters: Vec<Cell>,
}

#[derive(Clone, Copy, PartialEq)]
enum Cell {
    Number(u32),
    /// The address of what is at an offset in the text.
    Text(u32),
}

/// Makes a program keep the words that its guards will need.
pub fn keep_raisers(captured: &mut Captured) {
    let raisers = RAISERS.iter().filter_map(|&it| captured.externals.get(it));
    captured.program.roots.extend(raisers);
}

impl Guards {
    pub(super) fn of(inputs: Inputs, selection: &Selection) -> Guards {
        let mut guards = Guards::default();
        if !inputs.checked {
            return guards;
        }
        let (captured, program) = (inputs.captured, &inputs.captured.program);
        let ends = ends_named(program, selection);
        for &xt in &selection.code_fields {
            // The resident tools know a jump by where its code field leads.
            let is_jump = |symbol: &str| symbol.contains("branch") || symbol.contains("loop");
            if !(inputs.reach.open && program.words[&xt].symbol().is_some_and(is_jump)) {
                guards.guard_depth(program, xt);
            }
            guards.guard_array(captured, xt, &ends);
        }
        for (symbol, routine) in ERROR_PATH {
            let word = captured.externals.get(symbol);
            if let Some(xt) = word.filter(|xt| selection.code_fields.contains(xt)) {
                guards.add(xt.0, routine, Vec::new());
            }
        }
        for &xt in selection.bodies.range(Xt(program.user_start)..) {
            guards.name_lines(captured, xt);
        }
        guards.places.insert(Addr(u32::MAX), None);
        guards
    }

    pub fn size(&self) -> u32 {
        if self.places.is_empty() {
            0
        } else {
            self.text_offset() + self.text.len() as u32
        }
    }

    fn table_offset(&self) -> u32 {
        let cells = self
            .stubs
            .iter()
            .map(|stub| STUB_CELLS + stub.parameters.len());
        4 * cells.sum::<usize>() as u32
    }

    fn text_offset(&self) -> u32 {
        self.table_offset() + 8 * self.places.len() as u32
    }

    fn guard_depth(&mut self, program: &Program, xt: Xt) {
        let cells = match program.meaning(xt) {
            Meaning::Primitive {
                symbol: "pick" | "roll",
                ..
            } => return self.add(xt.0, "guard_pick", Vec::new()),
            Meaning::Primitive {
                symbol: "query_dup" | "execute" | "catch",
                ..
            } => 1,
            // It starts each of the user's words, which an error from RISC OS can then be traced to.
            Meaning::Primitive {
                symbol: "check_stacks",
                ..
            } => return self.add(xt.0, "guard_depth", vec![Cell::Number(0)]),
            Meaning::Primitive {
                effect: Effect::Fixed { inputs, .. } | Effect::Never { inputs },
                ..
            }
            | Meaning::Routine { inputs, .. } => inputs.into(),
            Meaning::Colon => swi_inputs(program, xt),
            _ => 0,
        };
        if cells > 0 {
            self.add(xt.0, "guard_depth", vec![Cell::Number(4 * cells)]);
        }
    }

    fn guard_array(&mut self, captured: &Captured, xt: Xt, ends: &BTreeSet<(Xt, u32)>) {
        let program = &captured.program;
        let (Meaning::Created { doer }, &Kind::Data { end }) =
            (program.meaning(xt), &program.words[&xt].kind)
        else {
            return;
        };
        // The part after DOES> is the next word.
        let definer = program.words.range(..doer).next_back().map(|(xt, _)| xt);
        let is_made_by =
            |symbol: &str| definer.is_some() && captured.externals.get(symbol) == definer;
        let bytes = end.0.saturating_sub(xt.data().0);
        let counts = if is_made_by("cell_array") {
            vec![bytes / 4]
        } else if is_made_by("byte_array") {
            vec![bytes]
        } else if is_made_by("cell_matrix") {
            let columns = program.cell(xt.data()).unwrap_or_default();
            vec![
                columns,
                (bytes / 4)
                    .saturating_sub(1)
                    .checked_div(columns)
                    .unwrap_or(0),
            ]
        } else {
            return;
        };
        let name = self.add_text(program.name(xt));
        for (depth, count) in (0..).zip(counts) {
            let refused = count + u32::from(depth == 0 && ends.contains(&(xt, count)));
            let numbers = [4 * depth, refused, count].map(Cell::Number);
            self.add(xt.0 + 4, "guard_index", [&numbers[..], &[name]].concat());
        }
    }

    fn name_lines(&mut self, captured: &Captured, xt: Xt) {
        let word = &captured.program.words[&xt];
        let Kind::Code(body) = &word.kind else {
            return;
        };
        let mut last = None;
        for (&at, place) in captured.lines.range(xt.0..body.end) {
            let line = place.line_and_column().0;
            if last.replace((place.file(), line)) != Some((place.file(), line)) {
                let file = Path::new(place.file()).file_name().unwrap_or_default();
                let text = self.add_text(&format!("{} ({}:{line})", word.name, file.display()));
                self.places.insert(at, Some(text));
            }
        }
        if last.is_none() {
            let text = self.add_text(&word.name);
            self.places.insert(xt.0, Some(text));
        }
        self.places.insert(body.end, None);
    }

    fn add(&mut self, branch: Addr, routine: &'static str, parameters: Vec<Cell>) {
        self.stubs.push(Stub {
            branch,
            routine,
            parameters,
        });
    }

    fn add_text(&mut self, text: &str) -> Cell {
        let start = self.text.len() as u32;
        let bytes = text.chars().map(|it| latin1::from_char(it).unwrap_or(b'?'));
        self.text.extend(bytes.chain([0]));
        Cell::Text(start)
    }
}

impl Link<'_> {
    /// Lays the guards, once the code fields have been aimed.
    pub(super) fn lay_guards(&mut self, guards: &Guards) {
        let Some(parameters) = self.routine(ROUTINES).filter(|_| self.inputs.checked) else {
            return;
        };
        let start = self.layout.guards.start;
        let (table, text) = (start + guards.table_offset(), start + guards.text_offset());
        let value = |cell: Cell| match cell {
            Cell::Number(number) => number,
            Cell::Text(offset) => text.0 + offset,
        };
        let mut cells = Vec::new();
        for stub in &guards.stubs {
            let at = start + 4 * cells.len() as u32;
            let branch = self.cell(stub.branch);
            let onward = form::branch_target(stub.branch, branch).unwrap_or(at);
            cells.extend([
                form::cell(Instruction::adr(Reg::R1, at, at + 8)),
                Jump::Branch(self.routine(stub.routine).unwrap_or(onward)).encode(at + 4),
                Jump::Branch(onward).encode(at + 8),
            ]);
            cells.extend(stub.parameters.iter().copied().map(value));
            self.write_cell(stub.branch, form::retarget(branch, stub.branch, at));
        }
        cells.extend(
            guards
                .places
                .iter()
                .flat_map(|(at, text)| [at.0, text.map_or(0, value)]),
        );
        self.write_cells(start, cells);
        self.write(text, &guards.text);

        let program = &self.inputs.captured.program;
        let bounds = [
            program.user_start,
            program.user_end + 4,
            self.layout.code.end,
            table,
        ];
        self.write_cells(parameters, bounds.map(u32::from));
        self.guard_exits();
    }

    /// A body that the program may read, as any is if it can compile, stays as it was laid.
    fn guard_exits(&mut self) {
        let (reach, program) = (self.inputs.reach, &self.inputs.captured.program);
        let Some(guard) = self.routine("guard_exit").filter(|_| !reach.open) else {
            return;
        };
        let users = self.selection.bodies.range(Xt(program.user_start)..);
        let steps = users
            .filter(|xt| !reach.pinned.contains(xt))
            .flat_map(|&xt| self.steps(xt));
        let exits: Vec<Step> = steps
            .filter(|step| program.cell(step.at) == Some(form::exit()))
            .collect();
        for exit in exits {
            self.write_cell(exit.at, Jump::Call(guard).encode(exit.at));
        }
    }

    fn write_cells(&mut self, at: Addr, cells: impl IntoIterator<Item = u32>) {
        let bytes: Vec<u8> = cells.into_iter().flat_map(u32::to_le_bytes).collect();
        self.write(at, &bytes);
    }
}

/// How many cells a word of the library's starts by taking into registers, as one does for a SWI.
fn swi_inputs(program: &Program, xt: Xt) -> u32 {
    let is_pop = |step: &&Step| {
        let pops = (0..10).map(|number| form::cell(Instruction::pop(form::DSP, Reg::new(number))));
        pops.map(Op::Machine).any(|pop| step.op == pop)
    };
    let body = program.body(xt).filter(|_| program.words[&xt].library);
    body.map_or(0, |body| {
        body.steps.iter().take_while(is_pop).count() as u32
    })
}

/// Each created word that the source gives a constant, and then does not fetch from or store to.
/// That is how it names the end of an array, as in `8 ROCKS 0 ROCKS DO`.
fn ends_named(program: &Program, selection: &Selection) -> BTreeSet<(Xt, u32)> {
    let meaning = |step: &Step| step.callee.map(|xt| program.resolved_meaning(xt));
    let constant = |step: &Step| match (&step.op, meaning(step)?) {
        (&Op::Literal(number), _) => Some(number),
        (&Op::Call(xt), Meaning::Created { doer })
            if program.words[&doer].symbol() == Some("do_constant") =>
        {
            program.cell(xt.data())
        }
        _ => None,
    };
    let is_access = |step: &Step| {
        let accesses = ["fetch", "store", "plus_store", "c_fetch", "c_store"];
        matches!(meaning(step), Some(Meaning::Primitive { symbol, .. }) if accesses.contains(&symbol.trim_start_matches("unaligned_")))
    };
    let mut ends = BTreeSet::new();
    for body in selection
        .bodies
        .range(Xt(program.user_start)..)
        .filter_map(|&xt| program.body(xt))
    {
        let uses = body.steps.windows(3).filter(|steps| !is_access(&steps[2]));
        ends.extend(uses.filter_map(|steps| steps[1].callee.zip(constant(&steps[0]))));
    }
    ends
}
