//! Shrinks the library's private words in an image that keeps the whole library, so that a small
//! slot has more room for the user's.
//!
//! Each step keeps its meaning, and no frame is added to the return stack. A jump forward loses its
//! operand, and a common number or pair of steps becomes one call of a shared routine. Words that
//! have names stay in the plain form, for `SEE` and the debugger.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use armforth_arm::{Addr, BlockMode, Cond, Instruction, Reg};
use armforth_plain::form::{self, DSP, Jump};
use armforth_plain::{Kind, Meaning, Op, Xt};

use super::Inputs;
use super::layout::movable_body;
use super::select::Selection;

/// How many steps a shared routine may stand for, beyond its first.
const ROUNDS: usize = 3;
/// The furthest, in cells, that one instruction can add to a return address.
const LONGEST_SKIP: usize = 255;

/// Code that can be placed anywhere.
#[derive(Default)]
pub struct Tightened {
    cells: Vec<Cell>,
    /// The indices of each word's cells. The shared routines follow the last.
    pub words: BTreeMap<Xt, Range<usize>>,
    /// The index at which each shared routine starts.
    starts: BTreeMap<Routine, usize>,
}

#[derive(Clone, Copy)]
enum Cell {
    Instruction(u32),
    Operand(u32),
    Call(Place),
    Branch(Place),
}

#[derive(Clone, Copy)]
enum Place {
    Word(Xt),
    Index(usize),
    Shared(Routine),
}

/// A step. The addresses of targets are those that they had at build time.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Item {
    Call(Xt),
    Push(u32),
    Exit,
    /// A pair of steps, by its index in [`Tightener::pairs`].
    Pair(usize),
    Ahead(Addr),
    AheadIfZero(Addr),
    /// A call of a primitive whose operand is the offset of a target.
    Jump(Xt, Addr),
    /// A call of a primitive with any other operand.
    WithOperand(Xt, u32),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Routine {
    Push(u32),
    Pair(usize),
    /// Pops a cell and, if it is zero, returns so many cells further on.
    Skip(usize),
}

#[derive(Clone, Copy)]
struct Line {
    at: Addr,
    item: Item,
    is_target: bool,
}

struct Tightener<'a> {
    inputs: Inputs<'a>,
    /// The words that a user can find, and so vector.
    named: BTreeSet<Xt>,
    /// The primitive that pushes its operand.
    literal: Option<Xt>,
    /// The numbers that have routines.
    common: BTreeSet<u32>,
    pairs: Vec<(Item, Item)>,
}

impl Tightened {
    pub(super) fn of(inputs: Inputs, selection: &Selection) -> Tightened {
        if !inputs.reach.open {
            return Tightened::default();
        }
        let mut tightener = Tightener {
            inputs,
            named: inputs.captured.program.findable.iter().copied().collect(),
            literal: None,
            common: BTreeSet::new(),
            pairs: Vec::new(),
        };
        let mut bodies: Vec<(Xt, Vec<Line>)> = (selection.bodies.iter())
            .filter_map(|&xt| Some((xt, tightener.read(xt)?)))
            .collect();
        tightener.choose_numbers(&bodies);
        for _ in 0..ROUNDS {
            tightener.share_pairs(&mut bodies);
        }

        let mut tightened = Tightened::default();
        for (xt, lines) in &bodies {
            let start = tightened.cells.len();
            tightener.lay_body(lines, &mut tightened.cells);
            tightened.words.insert(*xt, start..tightened.cells.len());
        }
        // A routine may branch to another, which is then found further on.
        let mut index = 0;
        while let Some(cell) = tightened.cells.get(index) {
            if let Cell::Call(Place::Shared(routine)) | Cell::Branch(Place::Shared(routine)) = *cell
                && !tightened.starts.contains_key(&routine)
            {
                tightened.starts.insert(routine, tightened.cells.len());
                tightened.cells.extend(tightener.routine(routine));
            }
            index += 1;
        }
        tightened
    }

    /// The indices of the cells of the shared routines.
    pub fn shared(&self) -> Range<usize> {
        let first = self.starts.values().min();
        first.copied().unwrap_or(self.cells.len())..self.cells.len()
    }

    /// Whether a cell is an operand, rather than an instruction.
    pub fn is_operand(&self, index: usize) -> bool {
        matches!(self.cells[index], Cell::Operand(_))
    }

    /// The code, for placing at an address.
    pub fn bytes(&self, start: Addr) -> Vec<u8> {
        let address = |index: usize| start + 4 * index as u32;
        let target = |place: &Place| match place {
            Place::Word(xt) => xt.0,
            Place::Index(index) => address(*index),
            Place::Shared(routine) => address(self.starts[routine]),
        };
        let encode = |(index, cell): (usize, &Cell)| match cell {
            Cell::Instruction(cell) | Cell::Operand(cell) => *cell,
            Cell::Call(place) => Jump::Call(target(place)).encode(address(index)),
            Cell::Branch(place) => Jump::Branch(target(place)).encode(address(index)),
        };
        let cells = self.cells.iter().enumerate().map(encode);
        cells.flat_map(u32::to_le_bytes).collect()
    }
}

impl Tightener<'_> {
    /// The steps of a private colon word, if it is made only of those that can be moved apart.
    fn read(&mut self, xt: Xt) -> Option<Vec<Line>> {
        let program = &self.inputs.captured.program;
        let extent = movable_body(self.inputs, xt)?;
        let is_colon = program.cell(extent.start) == Some(form::enter());
        let suits = is_colon && !self.named.contains(&xt) && !program.words[&xt].inline;
        let body = program.body(xt).filter(|body| suits && body.regular)?;

        let mut targets = BTreeSet::new();
        let mut lines = Vec::new();
        for step in &body.steps {
            let is_near = |to: Addr| to > step.at && (to - step.at) as usize / 4 <= LONGEST_SKIP;
            let item = match (&step.op, step.callee) {
                (Op::Exit, None) => Item::Exit,
                (Op::Exit | Op::Call(_), Some(callee)) => Item::Call(callee),
                (&Op::Literal(value), callee) => {
                    self.literal = callee;
                    Item::Push(value)
                }
                (Op::Assign(vector), Some(callee)) => Item::WithOperand(callee, vector.0.0),
                (&Op::Branch(to), _) if is_near(to) => Item::Ahead(to),
                (&Op::BranchIfZero(to), _) if is_near(to) => Item::AheadIfZero(to),
                (
                    &(Op::Branch(to) | Op::BranchIfZero(to) | Op::Loop { target: to, .. }),
                    Some(callee),
                ) => Item::Jump(callee, to),
                _ => return None,
            };
            if let Item::Ahead(to) | Item::AheadIfZero(to) | Item::Jump(_, to) = item {
                targets.insert(to);
            }
            lines.push((step.at, item));
        }
        let line = |(at, item)| Line {
            at,
            item,
            is_target: targets.contains(&at),
        };
        Some(lines.into_iter().map(line).collect())
    }

    fn choose_numbers(&mut self, bodies: &[(Xt, Vec<Line>)]) {
        let mut counts: BTreeMap<u32, usize> = BTreeMap::new();
        for line in bodies.iter().flat_map(|(_, lines)| lines) {
            if let Item::Push(value) = line.item {
                *counts.entry(value).or_default() += 1;
            }
        }
        counts.retain(|&value, &mut count| count > push(value).len() + 1);
        self.common = counts.into_keys().collect();
    }

    /// Replaces each pair of steps that occurs often enough to pay for its routine.
    fn share_pairs(&mut self, bodies: &mut [(Xt, Vec<Line>)]) {
        let mut counts: BTreeMap<(Item, Item), usize> = BTreeMap::new();
        for pair in bodies.iter().flat_map(|(_, lines)| lines.windows(2)) {
            if !pair[1].is_target
                && matches!(pair[1].item, Item::Call(_) | Item::Exit | Item::Pair(_))
            {
                *counts.entry((pair[0].item, pair[1].item)).or_default() += 1;
            }
        }
        counts.retain(|&pair, &mut count| self.pays(pair, count));

        // Pairs overlap, so count again as they would be taken.
        let mut taken: BTreeMap<(Item, Item), usize> = BTreeMap::new();
        for (_, lines) in bodies.iter() {
            join(lines, &counts, |pair| {
                *taken.entry(pair).or_default() += 1;
                pair.0
            });
        }
        taken.retain(|&pair, &mut count| self.pays(pair, count));

        let indices: BTreeMap<(Item, Item), usize> =
            taken.keys().copied().zip(self.pairs.len()..).collect();
        self.pairs.extend(taken.keys());
        for (_, lines) in bodies {
            *lines = join(lines, &taken, |pair| Item::Pair(indices[&pair]));
        }
    }

    fn pays(&self, (first, _): (Item, Item), count: usize) -> bool {
        let head = || self.head(first);
        count > 1 && head().is_some_and(|head| count * self.size(first) > head.len() + 1)
    }

    /// Instructions that do a step and leave the link register alone, if there are any.
    fn head(&self, item: Item) -> Option<Vec<u32>> {
        let program = &self.inputs.captured.program;
        let xt = match item {
            Item::Push(value) => return Some(push(value)),
            Item::Call(xt) if !self.inputs.reach.assigned.contains(&xt) => xt,
            _ => return None,
        };
        let symbol = |xt| match program.meaning(xt) {
            Meaning::Primitive { symbol, .. } => Some(symbol),
            _ => None,
        };
        match (program.meaning(xt), program.jump_at(xt.0)) {
            (Meaning::Primitive { .. }, Some(Jump::Branch(start))) => {
                let code = (0..).map_while(|index| program.cell(start + 4 * index));
                let head: Vec<u32> = code.take_while(|&cell| is_portable(cell)).collect();
                let after = program.cell(start + 4 * head.len() as u32)?;
                (after == form::cell(Instruction::ret())).then_some(head)
            }
            (Meaning::Created { doer }, _) if !self.named.contains(&xt) => {
                let is_library_data = matches!(program.words[&xt].kind, Kind::Data { .. });
                (is_library_data && symbol(doer)? == "do_variable").then(|| push(xt.data().0))
            }
            _ => None,
        }
    }

    /// How many cells a step takes.
    fn size(&self, item: Item) -> usize {
        match item {
            Item::Push(value) if !self.common.contains(&value) => 2,
            Item::Jump(..) | Item::WithOperand(..) => 2,
            _ => 1,
        }
    }

    fn lay_body(&self, lines: &[Line], cells: &mut Vec<Cell>) {
        // This differs from the plain form's prologue, so that nothing takes the rest for steps.
        let enter = Instruction::stm(BlockMode::Db, Reg::SP, Reg::LR).writing_back();
        cells.push(Cell::Instruction(form::cell(enter)));
        let mut next = cells.len();
        let mut indices = BTreeMap::new();
        for line in lines {
            indices.insert(line.at, next);
            next += self.size(line.item);
        }

        let shared = |routine| Cell::Call(Place::Shared(routine));
        let call = |xt| Cell::Call(Place::Word(xt));
        for line in lines {
            let after = cells.len() + 1;
            match (line.item, self.literal) {
                (Item::Push(value), Some(literal)) if !self.common.contains(&value) => {
                    cells.extend([call(literal), Cell::Operand(value)]);
                }
                (Item::Push(value), _) => cells.push(shared(Routine::Push(value))),
                (Item::Call(xt), _) => cells.push(call(xt)),
                (Item::Exit, _) => cells.push(Cell::Instruction(form::exit())),
                (Item::Pair(index), _) => cells.push(shared(Routine::Pair(index))),
                (Item::Ahead(to), _) => cells.push(Cell::Branch(Place::Index(indices[&to]))),
                (Item::AheadIfZero(to), _) => {
                    cells.push(shared(Routine::Skip(indices[&to] - after)))
                }
                (Item::Jump(xt, to), _) => {
                    let offset = 4 * (indices[&to] as i32 - after as i32);
                    cells.extend([call(xt), Cell::Operand(offset as u32)]);
                }
                (Item::WithOperand(xt, operand), _) => {
                    cells.extend([call(xt), Cell::Operand(operand)])
                }
            }
        }
    }

    /// A routine's code. That of a pair does the first step itself, and branches to the second.
    fn routine(&self, routine: Routine) -> Vec<Cell> {
        let back = Cell::Instruction(form::cell(Instruction::ret()));
        let (head, tail) = match routine {
            Routine::Push(value) => (push(value), back),
            Routine::Skip(cells) => {
                let test = [
                    Instruction::pop(DSP, Reg::R0),
                    Instruction::teq(Reg::R0, 0),
                    Instruction::add(Reg::PC, Reg::LR, 4 * cells as u32).when(Cond::Eq),
                ];
                (test.map(form::cell).to_vec(), back)
            }
            Routine::Pair(index) => {
                let (first, second) = self.pairs[index];
                let tail = match second {
                    Item::Call(xt) => Cell::Branch(Place::Word(xt)),
                    Item::Pair(index) => Cell::Branch(Place::Shared(Routine::Pair(index))),
                    _ => Cell::Instruction(form::exit()),
                };
                (self.head(first).unwrap_or_default(), tail)
            }
        };
        head.into_iter()
            .map(Cell::Instruction)
            .chain([tail])
            .collect()
    }
}

/// Puts one step in place of each chosen pair. Where two overlap, the later is taken, since only
/// a second step can be a pair itself.
fn join(
    lines: &[Line],
    chosen: &BTreeMap<(Item, Item), usize>,
    mut replacement: impl FnMut((Item, Item)) -> Item,
) -> Vec<Line> {
    let mut joined = Vec::new();
    let mut rest = lines;
    while let Some((&last, earlier)) = rest.split_last() {
        match earlier.split_last() {
            Some((&first, earlier))
                if !last.is_target && chosen.contains_key(&(first.item, last.item)) =>
            {
                let item = replacement((first.item, last.item));
                joined.push(Line { item, ..first });
                rest = earlier;
            }
            _ => {
                joined.push(last);
                rest = earlier;
            }
        }
    }
    joined.reverse();
    joined
}

/// Instructions that push a number.
fn push(value: u32) -> Vec<u32> {
    let mut code = vec![Instruction::mov(Reg::R0, value).fitted()];
    if code[0].encode().is_err() {
        let mut bytes = (0..4)
            .map(|byte| value & 0xFF << (8 * byte))
            .filter(|&bits| bits != 0);
        code = vec![Instruction::mov(Reg::R0, bytes.next().unwrap_or(0))];
        code.extend(bytes.map(|bits| Instruction::orr(Reg::R0, Reg::R0, bits)));
    }
    code.push(Instruction::push(DSP, Reg::R0));
    code.into_iter().map(form::cell).collect()
}

/// Whether an instruction does the same wherever it is, and however that was reached.
fn is_portable(cell: u32) -> bool {
    Instruction::decode(cell).is_some_and(|instruction| {
        let uses = |register| {
            instruction.reads().contains(register) || instruction.writes().contains(register)
        };
        let is_call = matches!(
            instruction.op,
            armforth_arm::Op::Swi(_) | armforth_arm::Op::Branch { .. }
        );
        !is_call && !uses(Reg::PC) && !uses(Reg::LR)
    })
}
