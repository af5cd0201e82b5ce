//! Describes values in a loop as a multiple of one of its parameters, plus what does not change.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::ir::{BinOp, BlockId, Function, Inst, LoopId, Loops, Op, Value, Var, ZERO};

/// The most terms in a sum.
const MOST_TERMS: usize = 4;
/// How far the definition of a value from outside the loop is looked into.
const DEEPEST: u32 = 3;

/// A constant plus multiples of variables that are defined outside the loop.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Sum {
    pub terms: SmallVec<[(Var, u32); 2]>,
    pub constant: u32,
}

/// `scale * param + offset`.
#[derive(Debug, Clone)]
pub struct Affine {
    /// None if the value does not change.
    pub param: Option<Var>,
    pub scale: Sum,
    pub offset: Sum,
    /// Roughly how many ticks it takes to compute from the parameter.
    pub cost: u32,
}

impl Sum {
    pub fn of(value: Value) -> Sum {
        match value {
            Value::Var(var) => Sum {
                terms: [(var, 1)][..].into(),
                constant: 0,
            },
            Value::Const(constant) => Sum {
                terms: SmallVec::new(),
                constant,
            },
        }
    }

    pub fn as_constant(&self) -> Option<u32> {
        self.terms.is_empty().then_some(self.constant)
    }

    /// This plus `factor` times the other.
    pub fn plus(&self, factor: u32, other: &Sum) -> Sum {
        let mut sum = self.clone();
        sum.constant = sum
            .constant
            .wrapping_add(other.constant.wrapping_mul(factor));
        for &(var, times) in &other.terms {
            let times = times.wrapping_mul(factor);
            match sum.terms.binary_search_by_key(&var, |&(var, _)| var) {
                Ok(index) => sum.terms[index].1 = sum.terms[index].1.wrapping_add(times),
                Err(index) => sum.terms.insert(index, (var, times)),
            }
        }
        sum.terms.retain(|(_, times)| *times != 0);
        sum
    }

    pub fn minus(&self, other: &Sum) -> Sum {
        self.plus(u32::MAX, other)
    }
}

/// The affine values of one loop. Products of sums are computed in its preheader.
pub struct Analysis<'a> {
    pub function: &'a mut Function,
    pub values: FxHashMap<Var, Affine>,
    loops: &'a Loops,
    id: LoopId,
    preheader: BlockId,
    homes: &'a [BlockId],
    definitions: &'a [Option<(BinOp, Value, Value)>],
    built: FxHashMap<Sum, Value>,
    products: FxHashMap<(Sum, Sum), Value>,
}

impl<'a> Analysis<'a> {
    pub fn new(
        function: &'a mut Function,
        loops: &'a Loops,
        (id, preheader): (LoopId, BlockId),
        homes: &'a [BlockId],
        definitions: &'a [Option<(BinOp, Value, Value)>],
    ) -> Analysis<'a> {
        let (values, built, products) = Default::default();
        let mut analysis = Analysis {
            function,
            values,
            loops,
            id,
            preheader,
            homes,
            definitions,
            built,
            products,
        };
        for &param in &analysis.function[loops.all[id].header].params {
            analysis.values.insert(
                param,
                Affine {
                    param: Some(param),
                    scale: Sum::of(1.into()),
                    offset: Sum::default(),
                    cost: 0,
                },
            );
        }
        let edges = loops.all[id]
            .latches
            .iter()
            .flat_map(|&latch| &analysis.function[latch].end.edges);
        let passed_back: Vec<Value> = edges
            .filter(|edge| edge.to == loops.all[id].header)
            .flat_map(|edge| edge.args.clone())
            .collect();
        for &block in &loops.all[id].own {
            let insts = std::mem::take(&mut analysis.function[block].insts);
            for inst in &insts {
                if let Some(mut affine) = analysis.result(inst) {
                    // The next value of a parameter is computed in any case.
                    affine.cost *= u32::from(!passed_back.contains(&inst.results[0].into()));
                    analysis.values.insert(inst.results[0], affine);
                }
            }
            analysis.function[block].insts = insts;
        }
        analysis
    }

    /// What a value is, if it is affine.
    pub fn of(&self, value: Value) -> Option<Affine> {
        match value.var().filter(|&var| {
            self.homes
                .get(var.0 as usize)
                .is_some_and(|&home| self.loops.contains(self.id, home))
        }) {
            Some(var) => self.values.get(&var).cloned(),
            None => Some(Affine {
                param: None,
                scale: Sum::default(),
                offset: self.expand(value, DEEPEST),
                cost: 0,
            }),
        }
    }

    /// What a value is, if it does not change.
    pub fn fixed(&self, value: Value) -> Option<Sum> {
        self.of(value)
            .filter(|affine| affine.param.is_none())
            .map(|affine| affine.offset)
    }

    pub fn product(&mut self, a: &Sum, b: &Sum) -> Sum {
        match (a.as_constant(), b.as_constant()) {
            (Some(factor), _) => Sum::default().plus(factor, b),
            (_, Some(factor)) => Sum::default().plus(factor, a),
            _ => {
                // Keeping the constant out lets neighbouring elements be seen as neighbours.
                let key = (
                    a.clone(),
                    Sum {
                        constant: 0,
                        ..b.clone()
                    },
                );
                let value = self.products.get(&key).copied().unwrap_or_else(|| {
                    let args = [self.build(&key.0), self.build(&key.1)];
                    self.before_loop(Op::Binary(BinOp::Mul), &args)
                });
                self.products.insert(key, value);
                Sum::of(value).plus(b.constant, a)
            }
        }
    }

    /// Computes a sum before the loop.
    pub fn build(&mut self, sum: &Sum) -> Value {
        if let Some(value) = sum
            .as_constant()
            .map(Value::Const)
            .or_else(|| self.built.get(sum).copied())
        {
            return value;
        }
        let mut total = ZERO;
        for &(var, times) in &sum.terms {
            let (op, times) = if (times as i32) < 0 {
                (BinOp::Sub, times.wrapping_neg())
            } else {
                (BinOp::Add, times)
            };
            let term = self.before_loop(Op::Binary(BinOp::Mul), &[var.into(), times.into()]);
            total = self.before_loop(Op::Binary(op), &[total, term]);
        }
        total = self.before_loop(Op::Binary(BinOp::Add), &[total, sum.constant.into()]);
        self.built.insert(sum.clone(), total);
        total
    }

    pub fn before_loop(&mut self, op: Op, args: &[Value]) -> Value {
        self.function
            .compute(self.preheader, op, args, self.function.word)
    }

    /// A value from outside the loop, as a sum.
    fn expand(&self, value: Value, depth: u32) -> Sum {
        let definition = value
            .var()
            .and_then(|var| *self.definitions.get(var.0 as usize)?)
            .filter(|_| depth > 0);
        let inner = |value| self.expand(value, depth - 1);
        match definition {
            Some((BinOp::Add, a, b @ Value::Const(_))) => inner(a).plus(1, &inner(b)),
            Some((BinOp::Mul, a, Value::Const(factor))) if inner(a).constant != 0 => {
                Sum::default().plus(factor, &inner(a))
            }
            Some((BinOp::Shl, a, Value::Const(count @ 0..32))) => {
                Sum::default().plus(1 << count, &inner(a))
            }
            _ => Sum::of(value),
        }
    }

    fn result(&mut self, inst: &Inst) -> Option<Affine> {
        let (op, a, b) = inst.binary()?;
        let (a, b) = (self.of(a)?, self.of(b)?);
        let param = a.param.or(b.param);
        let (scale, offset, cost) = match op {
            BinOp::Add | BinOp::Sub if b.param.is_none_or(|other| Some(other) == param) => {
                let sign = if op == BinOp::Add { 1 } else { u32::MAX };
                (
                    a.scale.plus(sign, &b.scale),
                    a.offset.plus(sign, &b.offset),
                    1,
                )
            }
            BinOp::Shl if b.param.is_none() => {
                let factor = 1u32.checked_shl(b.offset.as_constant()?)?;
                (
                    Sum::default().plus(factor, &a.scale),
                    Sum::default().plus(factor, &a.offset),
                    0,
                )
            }
            BinOp::Mul if a.param.is_none() || b.param.is_none() => {
                let (moving, fixed) = if b.param.is_none() {
                    (&a, &b.offset)
                } else {
                    (&b, &a.offset)
                };
                let cost = if fixed.terms.is_empty() { 2 } else { 6 };
                (
                    self.product(fixed, &moving.scale),
                    self.product(fixed, &moving.offset),
                    cost,
                )
            }
            _ => return None,
        };
        (scale.terms.len().max(offset.terms.len()) <= MOST_TERMS).then_some(Affine {
            param,
            scale,
            offset,
            cost: a.cost + b.cost + cost,
        })
    }
}
