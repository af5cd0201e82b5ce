//! Finds the variables that no pointer can reach, and those that never change.
//!
//! A created word's data *escapes* if an address in it, in its code field or just past its end is
//! ever used other than to load or store right there: stored, passed on, left in the dictionary,
//! computed with at build time or given to plain code. A small one that does not escape is *private*. The facts are gathered while
//! every word is first simplified, and can be used once they are [settled](Aliases::settle).

use std::cell::Cell;
use std::ops::Range;

use armforth_arm::Addr;
use armforth_plain::form::{only_accesses, widen};
use armforth_plain::{Kind, Meaning, Op as Step, Program, Xt};
use rustc_hash::FxHashSet;

use crate::analysis::machine_code;
use crate::analysis::survey::Survey;
use crate::ir::{BinOp, Function, Op, Size, Value};

/// The most bytes in a private variable. Anything larger is likely to be indexed from outside.
const LARGEST_PRIVATE: u32 = 16;

/// What is known about the program's data.
pub struct Aliases<'a> {
    program: &'a Program,
    /// In order of address.
    objects: Vec<Object>,
    settled: bool,
}

/// The data of one created word.
struct Object {
    xt: Xt,
    data: Range<u32>,
    escaped: Cell<bool>,
    /// Whether it is read through a computed address.
    indexed: bool,
    /// Whether it is read by name.
    loaded: bool,
    /// Everything that is stored in it, with None for anything but a constant.
    stored: Vec<Option<u32>>,
}

impl<'a> Aliases<'a> {
    /// Starts with what the dictionary's own contents show.
    pub fn new(survey: &Survey<'a>) -> Aliases<'a> {
        let (program, reach) = (survey.program, survey.reach);
        let mut aliases = Aliases {
            program,
            objects: Vec::new(),
            settled: false,
        };
        if reach.open {
            return aliases;
        }
        let mut initialised = program.user_data.clone();
        for &xt in &reach.live {
            let Some(Kind::Data { end }) = program.words.get(&xt).map(|word| &word.kind) else {
                continue;
            };
            initialised.extend(survey.in_library(xt).then_some(xt.data()..*end));
            if matches!(program.meaning(xt), Meaning::Created { .. }) && xt.data() < *end {
                let escaped = Cell::new(reach.assigned.contains(&xt));
                aliases.objects.push(Object {
                    xt,
                    data: xt.data().0..end.0,
                    escaped,
                    indexed: false,
                    loaded: false,
                    stored: Vec::new(),
                });
            }
        }
        for range in initialised {
            cells(program, range)
                .filter(|&cell| cell != 0)
                .for_each(|cell| aliases.note_use(cell));
        }
        if program.narrow {
            let pairs = program
                .user_data
                .iter()
                .filter_map(|range| program.bytes(range.start, range.end - range.start));
            pairs
                .flat_map(|bytes| bytes.windows(2))
                .for_each(|pair| aliases.note_use(u16::from_le_bytes([pair[0], pair[1]]).into()));
        }
        program
            .addresses_seen
            .iter()
            .for_each(|address| aliases.note_use(address.0));
        program
            .handed_out
            .iter()
            .chain(&program.linked)
            .for_each(|&xt| aliases.expose(xt));
        aliases.read_what_has_run();
        if reach
            .live
            .iter()
            .any(|&xt| !survey.in_library(xt) && may_name_data(survey, xt))
        {
            aliases.objects.clear();
        }
        aliases
    }

    /// Notes that a number is used in some way that could make it a pointer.
    pub fn note_use(&self, value: u32) {
        let is_short = self.program.narrow && value.wrapping_add(0x8000) < 0x1_8000;
        let addresses = [Some(value), is_short.then(|| widen(value).0)];
        for index in addresses.into_iter().flatten().flat_map(|at| self.near(at)) {
            self.escape(&self.objects[index]);
        }
    }

    /// Notes that two constants were folded into one, which may disguise an address.
    pub fn note_arithmetic(&self, a: u32, b: u32, result: u32) {
        for object in self
            .near(a)
            .chain(self.near(b))
            .map(|index| &self.objects[index])
        {
            if !(object.xt.0.0..=object.data.end).contains(&result) {
                self.escape(object);
            }
        }
    }

    /// Notes that plain code may use a word's data.
    pub fn expose(&self, xt: Xt) {
        if let Ok(index) = self.objects.binary_search_by_key(&xt, |object| object.xt) {
            self.escape(&self.objects[index]);
        }
    }

    /// Notes what all the optimised code does. Everything else must have been noted already.
    pub fn settle<'f>(&mut self, functions: impl Iterator<Item = &'f Function>) {
        if !self.settled && !self.objects.is_empty() {
            functions.for_each(|function| self.read(function));
        }
        self.settled = true;
    }

    /// Whether a cell can be reached only by loads and stores that name it.
    pub fn is_private(&self, address: u32) -> bool {
        self.settled
            && self
                .holder(address)
                .is_some_and(|object| object.is_small() && !object.indexed)
    }

    /// Whether an address would be private if every use of it were a load or a store.
    pub fn could_be_private(&self, address: u32) -> bool {
        self.holder(address).is_some_and(Object::is_small)
    }

    /// What a load is sure to give.
    pub fn constant(&self, address: u32, size: Size) -> Option<u32> {
        let unwritten = size == Size::Cell
            && self.is_private(address)
            && self.holder(address)?.stored.is_empty();
        self.program.cell(Addr(address)).filter(|_| unwritten)
    }

    /// Whether nothing can ever read what is stored at an address.
    pub fn is_unread(&self, address: u32) -> bool {
        self.is_private(address) && self.holder(address).is_some_and(|object| !object.loaded)
    }

    /// Everything that a private cell can hold, if only constants are stored in it.
    pub fn values(&self, address: u32) -> Option<Vec<u32>> {
        let stored = self
            .holder(address)
            .filter(|_| self.is_private(address))?
            .stored
            .iter()
            .copied();
        let mut values: Vec<u32> = stored
            .chain([self.program.cell(Addr(address))])
            .collect::<Option<_>>()?;
        values.sort_unstable();
        values.dedup();
        Some(values)
    }

    /// The extent of the table that is indexed from an address, if nothing can write to it.
    pub fn fixed_table(&self, address: u32) -> Option<Range<u32>> {
        let object = &self.objects[self.near(address).next().filter(|_| self.settled)?];
        (!object.escaped.get() && object.stored.is_empty()).then(|| object.data.clone())
    }

    /// Whether a load cannot fail, and is of the program's own memory.
    pub fn is_readable(&self, address: u32, size: Size) -> bool {
        address.is_multiple_of(size as u32)
            && self
                .program
                .fixed
                .bytes(Addr(address), size as u32)
                .is_some()
    }

    /// Settled facts are true of the program, and code has been made from them, so they stand.
    fn escape(&self, object: &Object) {
        if !self.settled {
            object.escaped.set(true);
        }
    }

    /// The indices of the objects that an address is in or next to, the later first.
    fn near(&self, value: u32) -> impl Iterator<Item = usize> {
        let after = if self.program.fixed.contains(Addr(value.wrapping_sub(1))) {
            self.objects
                .partition_point(|object| object.xt.0.0 <= value)
        } else {
            0
        };
        (0..after)
            .rev()
            .take_while(move |&index| value <= self.objects[index].data.end)
    }

    /// The object that has not escaped and holds the whole of an aligned cell.
    fn holder(&self, address: u32) -> Option<&Object> {
        Some(&self.objects[self.holder_index(address)?]).filter(|object| !object.escaped.get())
    }

    fn holder_index(&self, address: u32) -> Option<usize> {
        let holds = |&index: &usize| {
            self.objects[index].data.contains(&address)
                && self.objects[index].data.contains(&(address + 3))
        };
        self.near(address)
            .find(holds)
            .filter(|_| address.is_multiple_of(4))
    }

    /// Notes what the user's words that ran at build time could have done with addresses.
    fn read_what_has_run(&self) {
        let program = self.program;
        let mut seen = FxHashSet::default();
        let mut pending: Vec<Xt> = program.interpreted.iter().copied().collect();
        while let Some(xt) = pending.pop() {
            if xt.0 < program.user_start || !seen.insert(xt) {
                continue;
            }
            if let Meaning::Alias(next) | Meaning::Created { doer: next } = program.meaning(xt) {
                pending.push(next);
            }
            for pair in program
                .body(xt)
                .iter()
                .flat_map(|body| body.steps.windows(2))
            {
                pending.extend(pair[0].callee);
                let gives_contents = |xt| matches!(program.meaning(xt), Meaning::Created { doer } if matches!(program.meaning(doer), Meaning::Primitive { symbol: "do_constant" | "do_value", .. }));
                match pair[0].op {
                    _ if pair[1]
                        .callee
                        .is_some_and(|next| only_accesses(program.name(next).as_bytes())) => {}
                    Step::Call(callee) if !gives_contents(callee) => self.expose(callee),
                    Step::Literal(value) => self.note_use(value),
                    _ => {}
                }
            }
        }
    }

    fn read(&mut self, function: &Function) {
        let mut other_uses = function.use_counts();
        for inst in function
            .insts()
            .filter(|inst| matches!(inst.op, Op::Load(_)))
        {
            inst.args[0]
                .var()
                .into_iter()
                .for_each(|address| other_uses[address] -= 1);
        }
        for inst in function.insts() {
            let mut others = &inst.args[..];
            match (&inst.op, others) {
                (
                    Op::Load(Size::Cell) | Op::Store(Size::Cell),
                    &[Value::Const(address), ref stored @ ..],
                ) => {
                    if let Some(index) = self.holder_index(address) {
                        self.objects[index]
                            .stored
                            .extend(stored.iter().map(|value| value.constant()));
                        self.objects[index].loaded |= stored.is_empty();
                        others = &others[1..];
                    }
                }
                (Op::Binary(BinOp::Add), &[_, Value::Const(start)])
                    if other_uses[inst.results[0]] == 0 =>
                {
                    self.near(start)
                        .collect::<Vec<_>>()
                        .into_iter()
                        .for_each(|index| self.objects[index].indexed = true);
                    others = &others[..1];
                }
                _ => {}
            }
            others
                .iter()
                .filter_map(|value| value.constant())
                .for_each(|value| self.note_use(value));
        }
        let passed = function.blocks.iter().flat_map(|block| block.end.values());
        passed
            .filter_map(Value::constant)
            .for_each(|value| self.note_use(value));
    }
}

impl Object {
    fn is_small(&self) -> bool {
        self.data.end - self.data.start <= LARGEST_PRIVATE
    }
}

/// Whether a word has machine code that could hold an address in pieces.
fn may_name_data(survey: &Survey, xt: Xt) -> bool {
    match (
        survey.bodies.get(&xt),
        survey.program.words.get(&xt).map(|word| &word.kind),
    ) {
        (Some(body), _) => body.steps.iter().any(
            |step| matches!(step.op, Step::Machine(cell) if machine_code::may_name_data(cell)),
        ),
        (None, Some(Kind::Code(extent))) => {
            cells(survey.program, extent.clone()).any(machine_code::may_name_data)
        }
        _ => false,
    }
}

/// The whole cells in a range.
pub fn cells(program: &Program, range: Range<Addr>) -> impl Iterator<Item = u32> {
    let start = range.start.align_up(4);
    let bytes = program
        .bytes(start, range.end.0.saturating_sub(start.0))
        .unwrap_or_default();
    bytes.as_chunks().0.iter().copied().map(u32::from_le_bytes)
}
