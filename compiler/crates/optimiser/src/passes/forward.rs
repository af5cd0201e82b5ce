//! Reuses what was last loaded from or stored to an address, and drops stores that are overwritten.
//!
//! Two addresses are apart if they are the same value plus different constants, or if their regions
//! are. Nothing is carried round a loop, so a loop that waits on memory still waits.

use rustc_hash::FxHashMap;

use crate::analysis::alias::Aliases;
use crate::analysis::mod_ref::ModRefs;
use crate::ir::{BinOp, Function, Graph, Inst, Op, Region, Replacements, Size, Value, Var};

/// How many cells are remembered.
const REMEMBERED: usize = 16;

/// Some bytes of memory.
#[derive(Clone, Copy)]
struct Place {
    base: Option<Var>,
    offset: u32,
    size: Size,
    private: bool,
    region: Region,
}

impl PartialEq for Place {
    fn eq(&self, other: &Place) -> bool {
        (self.base, self.offset, self.size) == (other.base, other.offset, other.size)
    }
}

impl Place {
    fn may_overlap(self, other: Place, aliases: &Aliases) -> bool {
        let within = |a: Place, b: Place| a.offset.wrapping_sub(b.offset) < b.size as u32;
        if self.base == other.base {
            within(self, other) || within(other, self)
        } else {
            !self.private && !other.private && aliases.may_alias(self.region, other.region)
        }
    }
}

/// Values as a base plus a constant. A base is the first variable that was seen to have its shape.
struct Sums {
    of: Vec<Option<(Var, u32)>>,
    bases: FxHashMap<(BinOp, Var, Value), (Var, u32)>,
}

impl Sums {
    fn split(&self, var: Var) -> (Var, u32) {
        self.of[var].unwrap_or((var, 0))
    }

    fn note(&mut self, inst: &Inst) {
        let Some((op, Value::Var(a), b)) = inst.binary() else {
            return;
        };
        let ((a, offset), result) = (self.split(a), inst.results[0]);
        let (shape, offset) = match (op, b) {
            (BinOp::Add, Value::Const(more)) => {
                return self.of[result] = Some((a, offset.wrapping_add(more)));
            }
            (BinOp::Shl | BinOp::Mul, Value::Const(scale)) => {
                ((op, a, b), op.evaluate(offset, scale))
            }
            (BinOp::Add | BinOp::Sub, Value::Var(b)) => {
                let (b, other) = self.split(b);
                let (a, b) = if op.commutes() {
                    (a.min(b), a.max(b))
                } else {
                    (a, b)
                };
                ((op, a, b.into()), op.evaluate(offset, other))
            }
            _ => return,
        };
        let (base, bias) = *self.bases.entry(shape).or_insert((result, offset));
        self.of[result] = Some((base, offset.wrapping_sub(bias)));
    }
}

pub fn forward(function: &mut Function, aliases: &Aliases, mod_refs: &ModRefs) {
    if function
        .insts()
        .filter(|inst| matches!(inst.op, Op::Load(_) | Op::Store(_)))
        .nth(1)
        .is_none()
    {
        return;
    }
    let graph = Graph::of(function);
    let mut sums = Sums {
        of: function.per_var(None),
        bases: FxHashMap::default(),
    };
    let mut replacements = Replacements::new(function);
    let mut known_after: Vec<Vec<(Place, Value)>> = function.per_block(Vec::new());
    for &block in &graph.order {
        let mut sources = graph.predecessors[block]
            .iter()
            .map(|&from| &known_after[from]);
        let mut known = sources.next().cloned().unwrap_or_default();
        sources.for_each(|other| known.retain(|entry| other.contains(entry)));
        if graph.predecessors[block]
            .iter()
            .any(|&from| graph.goes_back(from, block))
        {
            known.clear();
        }

        // Stores to the program's own memory that nothing has read yet.
        let mut unread: Vec<(Place, usize)> = Vec::new();
        let mut overwritten = Vec::new();
        for (index, inst) in function[block].insts.iter_mut().enumerate() {
            inst.args
                .iter_mut()
                .for_each(|value| *value = replacements.resolve(*value));
            sums.note(inst);
            let (Op::Load(size) | Op::Store(size)) = inst.op else {
                if matches!(inst.op, Op::Call { .. } | Op::Assembly(_)) && !inst.op.is_pure() {
                    let mod_ref = mod_refs.of(&inst.op);
                    known.retain(|(place, _)| {
                        if place.private {
                            !mod_ref.writes.contains(place.offset)
                        } else {
                            !mod_refs.may_write(inst, place.region, aliases)
                        }
                    });
                    unread.clear();
                }
                continue;
            };
            let place = match inst.args[0] {
                Value::Const(offset) => Place {
                    base: None,
                    offset,
                    size,
                    private: aliases.is_private(offset),
                    region: aliases.region(inst),
                },
                Value::Var(var) => {
                    let (base, offset) = sums.split(var);
                    Place {
                        base: Some(base),
                        offset,
                        size,
                        private: false,
                        region: inst.region,
                    }
                }
            };
            let own = place.base.is_none() && aliases.is_readable(place.offset, size);
            let held = known
                .iter()
                .find(|(other, _)| *other == place)
                .map(|&(_, value)| value);
            let value = match (&inst.op, held) {
                (Op::Load(_), Some(value)) if size == Size::Cell => {
                    replacements.set(inst.results[0], value);
                    overwritten.push(index);
                    continue;
                }
                (Op::Load(_), Some(value)) => {
                    *inst = Inst::new(
                        Op::Binary(BinOp::And),
                        &[value, 255.into()],
                        &inst.results,
                        inst.origin,
                    );
                    continue;
                }
                (Op::Load(_), None) => {
                    unread.retain(|(other, _)| !place.may_overlap(*other, aliases));
                    inst.results[0].into()
                }
                _ => {
                    overwritten.extend(
                        unread
                            .iter()
                            .filter(|(other, _)| *other == place)
                            .map(|&(_, index)| index),
                    );
                    unread.retain(|(other, _)| *other != place);
                    if own && unread.len() < REMEMBERED {
                        unread.push((place, index));
                    }
                    known.retain(|(other, _)| !place.may_overlap(*other, aliases));
                    inst.args[1]
                }
            };
            if own || place.base.is_some() {
                if known.len() == REMEMBERED {
                    known.remove(0);
                }
                known.push((place, value));
            }
        }
        overwritten.sort_unstable();
        let mut indices = 0..;
        function[block].insts.retain(|_| {
            indices
                .next()
                .is_some_and(|index| overwritten.binary_search(&index).is_err())
        });
        known_after[block] = known;
    }
    replacements.apply(function);
}
