//! Allocates registers. Every edge that carries arguments must be a block's only way out.
//!
//! Variables that are passed to each other and never live together are joined into *webs*. Each web
//! then takes the cheapest free register, the most heavily used first. It may take one that calls
//! change, and be saved round them. A web that finds none is first split at the inner loops that change
//! it. After that it lives in the frame, and allocation starts again with short-lived variables to
//! load and store it.

use std::collections::BTreeMap;

use armforth_arm::{Reg, RegList};
use smallvec::SmallVec;

use super::live::{self, Places, Span, Spans};
use super::protocol::{ALLOCATABLE, passing};
use super::spill::{Fate, spill, split_at_loops};
use super::{Machine, TooLarge, constant};
use crate::ir::{ENTRY, Exit, Frequencies, Function, Graph, Loops, Op, Value, Var};

/// The ticks of a load or a store.
const TRANSFER: f64 = 4.0;
/// The most cells in a frame, all of which a load must be able to reach.
const MOST_SLOTS: usize = 1000;

/// Where every variable lives.
pub struct Allocation {
    pub graph: Graph,
    pub frequencies: Frequencies,
    pub places: Places,
    /// The web of each variable.
    web_of: Vec<usize>,
    webs: Vec<Web>,
    /// Which web has each register, by register number.
    holders: Vec<Occupancy>,
    /// How many cells of the frame the webs use.
    pub slots: u32,
}

/// Variables that share a home.
#[derive(Default)]
pub struct Web {
    pub register: Option<Reg>,
    /// Its cell in the frame, if it lives there or is ever saved there.
    pub slot: Option<u32>,
    /// Its value, if it is a constant, which is made again rather than saved.
    pub constant: Option<u32>,
    /// Whether it is saved as soon as it is made, rather than before each call.
    pub saved_early: bool,
    spans: Spans,
    size: u32,
    /// What it would cost to keep it in the frame.
    weight: f64,
    /// How often it is set, if it is one variable.
    made: Option<f64>,
    /// Registers that would each save so many moves.
    wishes: SmallVec<[(Reg, f64); 2]>,
    /// Variables whose register would.
    partners: SmallVec<[(Var, f64); 1]>,
}

/// Spans that do not overlap, each with a web, by their starts.
#[derive(Default, Clone)]
struct Occupancy(BTreeMap<u32, (u32, usize)>);

impl Occupancy {
    /// Some web that overlaps the span.
    fn within(&self, span: Span) -> Option<usize> {
        self.0
            .range(..span.end)
            .next_back()
            .filter(|(_, (end, _))| *end > span.start)
            .map(|(_, &(_, web))| web)
    }

    fn is_free(&self, spans: &[Span]) -> bool {
        spans.iter().all(|&span| self.within(span).is_none())
    }

    fn take(&mut self, spans: &[Span], web: usize) {
        self.0
            .extend(spans.iter().map(|span| (span.start, (span.end, web))));
    }
}

impl Allocation {
    pub fn web(&self, var: Var) -> &Web {
        &self.webs[self.web_of[var]]
    }

    /// The web that holds a register throughout an instruction that reads at `place`.
    pub fn across(&self, register: Reg, place: u32) -> Option<&Web> {
        let (_, &(end, web)) = self.holders[register.index()]
            .0
            .range(..=place)
            .next_back()?;
        (end > place + 1).then(|| &self.webs[web])
    }

    /// Whether a register holds nothing at a place.
    pub fn is_free(&self, register: Reg, place: u32) -> bool {
        self.holders[register.index()]
            .within(Span {
                start: place,
                end: place + 1,
            })
            .is_none()
    }
}

/// Using a register in `preserved` costs the saving of it.
pub fn allocate(
    function: &mut Function,
    machine: &Machine,
    preserved: RegList,
) -> Result<Allocation, TooLarge> {
    let mut graph = Graph::of(function);
    let mut loops = Loops::of(&graph);
    let mut frequencies = Frequencies::of(function, &graph, &loops);
    let mut fates = function.per_var(Fate::Open);
    let mut may_split = true;
    loop {
        let places = Places::of(function, &graph);
        let (web_of, webs) = build_webs(
            function,
            &graph,
            &frequencies,
            live::spans(function, &graph, &places),
            &fates,
        );
        let calls = Calls::of(function, &graph, &frequencies, &places, machine);
        let mut round = Round {
            web_of,
            webs,
            holders: vec![Occupancy::default(); 16],
            calls,
            preserved,
            base: machine.base,
        };
        round.weigh(function, &graph, &frequencies, machine);
        round.assign(&fates);

        let homeless = |var: Var| {
            round.webs[round.web_of[var]].register.is_none()
                && !round.webs[round.web_of[var]].spans.is_empty()
        };
        let spilled: Vec<Var> = (0..function.vars)
            .map(Var)
            .filter(|&var| homeless(var) && fates[var] != Fate::InFrame)
            .collect();
        if spilled.is_empty() {
            let slots = round.assign_slots()?;
            return Ok(Allocation {
                graph,
                frequencies,
                places,
                web_of: round.web_of,
                webs: round.webs,
                holders: round.holders,
                slots,
            });
        }
        if std::mem::take(&mut may_split)
            && split_at_loops(function, &graph, &loops, &spilled, &mut fates, machine)
        {
            graph = Graph::of(function);
            loops = Loops::of(&graph);
            frequencies = Frequencies::of(function, &graph, &loops);
        } else {
            spill(function, &graph, &loops, &spilled, &mut fates);
        }
    }
}

/// Joins parameters with their arguments, those on the busiest edges first.
fn build_webs(
    function: &Function,
    graph: &Graph,
    frequencies: &Frequencies,
    spans: Vec<Spans>,
    fates: &[Fate],
) -> (Vec<usize>, Vec<Web>) {
    let mut webs: Vec<Web> = spans
        .into_iter()
        .map(|spans| Web {
            spans,
            made: Some(0.0),
            ..Web::default()
        })
        .collect();
    let mut leaders: Vec<usize> = (0..webs.len()).collect();
    let leader = |leaders: &mut Vec<usize>, var: Var| {
        let mut web = var.0 as usize;
        while leaders[web] != web {
            leaders[web] = leaders[leaders[web]];
            web = leaders[web];
        }
        web
    };
    let mut passes: Vec<(Var, Var, f64)> = Vec::new();
    for &block in &graph.order {
        for edge in &function[block].end.edges {
            let pairs = function[edge.to].params.iter().zip(&edge.args);
            passes.extend(
                pairs.filter_map(|(&param, arg)| {
                    Some((param, arg.var()?, frequencies.blocks[block]))
                }),
            );
        }
        function[block]
            .params
            .iter()
            .filter(|_| block != ENTRY)
            .for_each(|&param| webs[param].made = None);
    }
    passes.sort_by(|a, b| b.2.total_cmp(&a.2));
    // The spans of each web that has been joined with another, which may grow long.
    let mut joined: BTreeMap<usize, Occupancy> = BTreeMap::new();
    for (param, arg, frequency) in passes {
        let (a, b) = (leader(&mut leaders, param), leader(&mut leaders, arg));
        if a == b {
            continue;
        }
        let (small, large) = if webs[a].spans.len() < webs[b].spans.len() {
            (a, b)
        } else {
            (b, a)
        };
        let occupied = joined.entry(large).or_insert_with(|| {
            let mut occupied = Occupancy::default();
            occupied.take(&webs[large].spans, large);
            occupied
        });
        if fates[param] != fates[arg] || !occupied.is_free(&webs[small].spans) {
            webs[a].partners.push((arg, frequency));
            webs[b].partners.push((param, frequency));
            continue;
        }
        let Web {
            spans, partners, ..
        } = std::mem::take(&mut webs[small]);
        occupied.take(&spans, large);
        joined.remove(&small);
        webs[large].spans.extend(spans);
        webs[large].partners.extend(partners);
        webs[large].made = None;
        leaders[small] = large;
    }
    let web_of = (0..function.vars).map(|number| leader(&mut leaders, Var(number)));
    (web_of.collect(), webs)
}

/// The calls in a function, in order.
struct Calls {
    /// Where each reads.
    places: Vec<u32>,
    /// For each register, how often it is changed by all the calls before each.
    changes: Vec<Vec<f64>>,
    /// What the calls that return change.
    changed: RegList,
}

impl Calls {
    fn of(
        function: &Function,
        graph: &Graph,
        frequencies: &Frequencies,
        places: &Places,
        machine: &Machine,
    ) -> Calls {
        let mut calls = Calls {
            places: Vec::new(),
            changes: vec![vec![0.0]; 16],
            changed: RegList::EMPTY,
        };
        for &block in &graph.order {
            for (index, inst) in function[block].insts.iter().enumerate() {
                let Some(protocol) = machine.protocol(inst) else {
                    continue;
                };
                calls.places.push(places.reading(block, index));
                if !frequencies.doomed[block] {
                    calls.changed |= protocol.clobbers;
                }
                for register in ALLOCATABLE {
                    let totals = &mut calls.changes[register.index()];
                    let added = if protocol.clobbers.contains(register) {
                        frequencies.blocks[block]
                    } else {
                        0.0
                    };
                    // The floor keeps a rare call from being lost beside the total.
                    totals.push(
                        totals[totals.len() - 1]
                            + if added > 0.0 {
                                added.max(totals[totals.len() - 1] * 1e-12)
                            } else {
                                0.0
                            },
                    );
                }
            }
        }
        calls
    }

    /// The ranges of calls that some spans live through.
    fn crossed(&self, spans: &[Span]) -> SmallVec<[(usize, usize); 2]> {
        let range = |span: &Span| {
            (
                self.places.partition_point(|&place| place < span.start),
                self.places.partition_point(|&place| place + 1 < span.end),
            )
        };
        spans
            .iter()
            .map(range)
            .filter(|(first, end)| first < end)
            .collect()
    }

    /// How often those calls change a register.
    fn changing(&self, crossed: &[(usize, usize)], register: Reg) -> f64 {
        let totals = &self.changes[register.index()];
        crossed
            .iter()
            .map(|&(first, end)| totals[end] - totals[first])
            .sum()
    }
}

struct Round {
    web_of: Vec<usize>,
    webs: Vec<Web>,
    holders: Vec<Occupancy>,
    calls: Calls,
    preserved: RegList,
    base: u32,
}

impl Round {
    fn web(&mut self, var: Var) -> &mut Web {
        &mut self.webs[self.web_of[var]]
    }

    /// Works out what each web costs in the frame, and which registers it would like.
    fn weigh(
        &mut self,
        function: &Function,
        graph: &Graph,
        frequencies: &Frequencies,
        machine: &Machine,
    ) {
        let vars = |values: &[Value]| {
            values
                .iter()
                .map(|value| value.var())
                .collect::<SmallVec<[Option<Var>; 4]>>()
        };
        let wish = |round: &mut Round, vars: &[Option<Var>], registers: &[Reg], frequency: f64| {
            for (var, &register) in vars
                .iter()
                .zip(registers)
                .filter_map(|(var, register)| Some(((*var)?, register)))
            {
                let wishes = &mut round.web(var).wishes;
                match wishes.iter_mut().find(|(wished, _)| *wished == register) {
                    Some((_, gain)) => *gain += frequency,
                    None => wishes.push((register, frequency)),
                }
            }
        };
        let params: Vec<_> = function[ENTRY].params.iter().copied().map(Some).collect();
        wish(self, &params, &passing(params.len()), 1.0);
        for &id in &graph.order {
            let (block, frequency) = (&function[id], frequencies.blocks[id]);
            for inst in &block.insts {
                match (&inst.op, &inst.args[..], machine.protocol(inst)) {
                    (_, args, Some(protocol)) => {
                        wish(self, &vars(args), &protocol.inputs, frequency);
                        wish(
                            self,
                            &inst
                                .results
                                .iter()
                                .copied()
                                .map(Some)
                                .collect::<SmallVec<[_; 4]>>(),
                            &protocol.outputs,
                            frequency,
                        );
                    }
                    (Op::Copy, &[Value::Const(value)], _) => {
                        let web = self.web(inst.results[0]);
                        web.constant = web.made.map(|_| value);
                    }
                    (Op::Copy, &[Value::Var(source)], _) => {
                        self.web(source).partners.push((inst.results[0], frequency));
                        self.web(inst.results[0]).partners.push((source, frequency));
                    }
                    _ => {}
                }
                inst.args
                    .iter()
                    .filter_map(|value| value.var())
                    .for_each(|var| self.web(var).weight += frequency);
            }
            for var in block
                .defined()
                .filter(|var| id == ENTRY || !block.params.contains(var))
            {
                let web = self.web(var);
                web.weight += if web.constant.is_some() {
                    0.0
                } else {
                    frequency
                };
                web.made = web.made.map(|_| frequency);
            }
            if block.end.exit == Exit::Return {
                wish(
                    self,
                    &vars(&block.end.args),
                    &passing(block.end.args.len()),
                    frequency,
                );
            }
            block
                .end
                .args
                .iter()
                .filter_map(|value| value.var())
                .for_each(|var| self.web(var).weight += frequency);
            for (&param, &arg) in block
                .end
                .edges
                .iter()
                .flat_map(|edge| function[edge.to].params.iter().zip(&edge.args))
            {
                if arg
                    .var()
                    .is_none_or(|var| self.web_of[var] != self.web_of[param])
                {
                    [Some(param), arg.var()]
                        .into_iter()
                        .flatten()
                        .for_each(|var| self.web(var).weight += frequency);
                }
            }
        }
        for web in &mut self.webs {
            web.weight *= web
                .constant
                .map_or(TRANSFER, |value| constant::cost(value, self.base));
            web.size = web.spans.iter().map(|span| span.end - span.start).sum();
        }
    }

    fn assign(&mut self, fates: &[Fate]) {
        let mut fate_of = vec![Fate::Open; self.webs.len()];
        self.web_of
            .iter()
            .zip(fates)
            .for_each(|(&web, &fate)| fate_of[web] = fate);
        let priority = |index: usize| match (&self.webs[index], fate_of[index]) {
            (_, Fate::InRegister) => f64::INFINITY,
            (web, _) => web.weight / f64::from(web.size + 4),
        };
        let mut order: Vec<usize> = (0..self.webs.len())
            .filter(|&index| self.webs[index].size > 0 && fate_of[index] != Fate::InFrame)
            .collect();
        order.sort_by(|&a, &b| priority(b).total_cmp(&priority(a)));

        // Each web's strongest wish is pencilled in, so that others can leave that register to it.
        let mut pencilled = vec![Occupancy::default(); 16];
        let mut strength = vec![0.0; self.webs.len()];
        for &index in &order {
            let web = &self.webs[index];
            let crossed = self.calls.crossed(&web.spans);
            let feasible = web
                .wishes
                .iter()
                .filter(|(register, _)| self.calls.changing(&crossed, *register) == 0.0);
            if let Some(&(register, gain)) = feasible
                .max_by(|a, b| a.1.total_cmp(&b.1))
                .filter(|(register, _)| pencilled[register.index()].is_free(&web.spans))
            {
                pencilled[register.index()].take(&web.spans, index);
                strength[index] = gain;
            }
        }

        let mut paid_for = self.calls.changed;
        for index in order {
            strength[index] = 0.0;
            let web = &self.webs[index];
            let crossed = self.calls.crossed(&web.spans);
            let mut best: Option<(f64, Reg)> = None;
            for register in ALLOCATABLE
                .into_iter()
                .filter(|register| self.holders[register.index()].is_free(&web.spans))
            {
                let first_use = match register {
                    _ if paid_for.contains(register) => 0.0,
                    Reg::LR => 7.0,
                    _ => 2.0 * f64::from(self.preserved.contains(register)),
                };
                let saving = self.cost_of_saving(web, self.calls.changing(&crossed, register));
                let wished = web
                    .wishes
                    .iter()
                    .filter(|(wished, _)| *wished == register)
                    .map(|(_, gain)| gain);
                let partnered = web
                    .partners
                    .iter()
                    .filter(|(var, _)| self.webs[self.web_of[*var]].register == Some(register));
                let gain: f64 = wished.chain(partnered.map(|(_, gain)| gain)).sum();
                let rivals = web
                    .spans
                    .iter()
                    .filter_map(|&span| pencilled[register.index()].within(span));
                let cost = first_use + saving - gain
                    + 0.9 * rivals.map(|rival| strength[rival]).fold(0.0, f64::max);
                if (saving < web.weight || saving == 0.0)
                    && best.is_none_or(|(least, _)| cost < least)
                {
                    best = Some((cost, register));
                }
            }
            if let Some((_, register)) = best {
                self.holders[register.index()].take(&web.spans, index);
                paid_for |= register.into();
                let changes = self.calls.changing(&crossed, register);
                let web = &mut self.webs[index];
                web.register = Some(register);
                web.slot = (changes > 0.0 && web.constant.is_none()).then_some(0);
                web.saved_early = web.slot.is_some() && web.made.is_some_and(|made| made < changes);
            }
        }
    }

    fn cost_of_saving(&self, web: &Web, changes: f64) -> f64 {
        match web.constant {
            Some(value) => changes * constant::cost(value, self.base),
            None => TRANSFER * (changes + web.made.map_or(changes, |made| made.min(changes))),
        }
    }

    /// Gives a cell of the frame to each web that needs one, and says how many there are.
    fn assign_slots(&mut self) -> Result<u32, TooLarge> {
        let mut slots: Vec<Occupancy> = Vec::new();
        for (index, web) in self
            .webs
            .iter_mut()
            .enumerate()
            .filter(|(_, web)| web.size > 0 && (web.register.is_none() || web.slot.is_some()))
        {
            let slot = slots
                .iter()
                .position(|slot| slot.is_free(&web.spans))
                .unwrap_or(slots.len());
            if slot == MOST_SLOTS {
                return Err(TooLarge);
            }
            slots.resize(slots.len().max(slot + 1), Occupancy::default());
            slots[slot].take(&web.spans, index);
            web.slot = Some(slot as u32);
        }
        Ok(slots.len() as u32)
    }
}
