//! Turns `EXECUTE` into direct calls, where its token comes from a table that nothing writes to, or
//! from a private variable that only ever holds a few constants. The variables must be settled.
//!
//! Any other `EXECUTE` can be [guarded](guard): it tests for the likely tokens first.

use armforth_arm::{Addr, Cond};
use armforth_plain::Xt;

use crate::analysis::survey::Target;
use crate::ir::{
    BinOp, Block, BlockId, Callee, End, Exit, Function, Graph, Inst, Loops, Op, Size, Value, Var,
    ZERO,
};
use crate::words::Words;

/// The most tokens that a variable is tested for.
const MOST_TESTED: usize = 6;
/// The most tokens that any other `EXECUTE` is tested for.
const MOST_GUARDED: usize = 8;
/// The most entries in a table.
const LONGEST_TABLE: usize = 256;

/// The tokens that an `EXECUTE` can be given. Zero stands for any that is no word's.
enum Choice {
    Variable(Vec<u32>),
    /// The token is loaded from `address`, and is the entry numbered `index + bias`.
    Table {
        address: Value,
        index: Value,
        bias: u32,
        entries: Vec<u32>,
    },
}

/// The words that a function would call directly after [`dispatch`].
pub fn targets(function: &Function, words: &Words) -> Vec<Xt> {
    let tokens = choices(function, words)
        .into_iter()
        .flat_map(|(_, _, choice)| match choice {
            Choice::Variable(entries) | Choice::Table { entries, .. } => entries,
        });
    tokens
        .filter(|&token| token != 0)
        .map(|token| Xt(Addr(token)))
        .collect()
}

/// Says whether anything changed.
pub fn dispatch(function: &mut Function, words: &Words) -> bool {
    let choices = choices(function, words);
    if choices.is_empty() {
        return false;
    }
    let uses = function.use_counts();
    let mut moved_loads: Vec<Var> = Vec::new();
    for (block, index, choice) in choices.into_iter().rev() {
        let (execute, after) = function.split_block(block, index);
        let (mut token, origin) = (execute.args[0], execute.origin);

        // Anything else is no word's token, and executing it is the end of the program.
        let astray = function.add_block(Block::default());
        let case = |function: &mut Function, token: u32| {
            direct_call(function, words, token, origin, after).unwrap_or(astray)
        };
        match choice {
            Choice::Variable(tokens) => {
                let mut next = case(function, tokens[0]);
                for &candidate in &tokens[1..] {
                    let end = End::branch(
                        Cond::Eq,
                        token,
                        candidate.into(),
                        case(function, candidate),
                        next,
                    );
                    next = function.add_block(Block {
                        end,
                        ..Block::default()
                    });
                }
                function[block].end = End::jump(next);
            }
            Choice::Table {
                address,
                index,
                bias,
                entries,
            } => {
                let mut cases: std::collections::BTreeMap<u32, BlockId> = Default::default();
                let edges = entries
                    .iter()
                    .map(|&entry| *cases.entry(entry).or_insert_with(|| case(function, entry)));
                let edges = edges.chain([astray]).map(Into::into).collect();
                let index =
                    function.compute(block, Op::Binary(BinOp::Add), &[index, bias.into()], origin);
                function[block].end = End {
                    exit: Exit::Switch,
                    args: [index][..].into(),
                    edges,
                };
                if let Some(loaded) = token.var().filter(|&var| uses[var] == 1) {
                    moved_loads.push(loaded);
                    token = function.compute(astray, Op::Load(Size::Cell), &[address], origin);
                }
            }
        }
        function.perform(astray, Op::call(Callee::Execute), &[token], origin);
        function.perform(astray, Op::call(Callee::Execute), &[ZERO], origin);
    }
    moved_loads.sort_unstable();
    for block in &mut function.blocks {
        block.insts.retain(|inst| {
            inst.results
                .first()
                .is_none_or(|var| moved_loads.binary_search(var).is_err())
        });
    }
    true
}

/// Makes each `EXECUTE` that runs often test for each of `likely`, and call it directly. Says
/// whether there was one.
pub fn guard(function: &mut Function, words: &Words, likely: &[Xt]) -> bool {
    let is_execute = |inst: &Inst| inst.op == Op::opaque_call(Callee::Execute);
    if likely.is_empty() || !function.insts().any(is_execute) {
        return false;
    }
    let loops = Loops::of(&Graph::of(function));
    let word = function.word;
    let mut changed = false;
    for block in function
        .ids()
        .filter(|&block| words.is_hot(word) || loops.depth(block) > 0 && !words.is_small(word))
    {
        while let Some(index) = function[block].insts.iter().rposition(is_execute) {
            let (execute, after) = function.split_block(block, index);
            let stray = Inst {
                op: Op::opaque_call(Callee::Stray),
                ..execute.clone()
            };
            let mut next = function.add_block(Block {
                params: Vec::new(),
                insts: vec![stray],
                end: End::jump(after),
            });
            for token in likely.iter().map(|xt| xt.0.0) {
                let Some(case) = direct_call(function, words, token, execute.origin, after) else {
                    continue;
                };
                let end = End::branch(Cond::Eq, execute.args[0], token.into(), case, next);
                next = function.add_block(Block {
                    end,
                    ..Block::default()
                });
            }
            function[block].end = End::jump(next);
            changed = true;
        }
    }
    changed
}

/// The words that the user's source may give to `EXECUTE`, if they are few enough to test for.
pub fn likely_tokens(words: &Words) -> Vec<Xt> {
    let survey = &words.survey;
    let tokens = survey
        .reach
        .taken
        .iter()
        .copied()
        .filter(|xt| !survey.in_library(*xt) || survey.program.mentioned.contains(xt));
    let started = |xt: &Xt| {
        survey
            .program
            .roots
            .iter()
            .any(|&root| survey.program.resolve(root) == *xt)
    };
    let tokens: Vec<Xt> = tokens
        .filter(|xt| {
            !started(xt)
                && words.get(*xt).is_some_and(|word| {
                    word.signature.returns && survey.target(*xt) != Target::Unknown(*xt)
                })
        })
        .take(MOST_GUARDED + 1)
        .collect();
    if tokens.len() > MOST_GUARDED || survey.reach.open || words.options.small {
        Vec::new()
    } else {
        tokens
    }
}

/// A block that calls a token's word and goes on to `after`, if the token is a word's.
fn direct_call(
    function: &mut Function,
    words: &Words,
    token: u32,
    origin: Xt,
    after: BlockId,
) -> Option<BlockId> {
    let insts = vec![Inst::new(
        Op::opaque_call(words.executed(Xt(Addr(token)))?),
        &[],
        &[],
        origin,
    )];
    Some(function.add_block(Block {
        params: Vec::new(),
        insts,
        end: End::jump(after),
    }))
}

/// Each `EXECUTE` whose tokens are known: its block, its index there, and the tokens.
fn choices(function: &Function, words: &Words) -> Vec<(BlockId, usize, Choice)> {
    let is_execute = |inst: &Inst| inst.op == Op::opaque_call(Callee::Execute);
    if !function.insts().any(is_execute) {
        return Vec::new();
    }
    let definitions = function.definitions();
    let mut found = Vec::new();
    for block in function.ids() {
        for (index, inst) in function[block]
            .insts
            .iter()
            .enumerate()
            .filter(|(_, inst)| is_execute(inst))
        {
            found.extend(
                choice(inst.args[0], &definitions, words).map(|choice| (block, index, choice)),
            );
        }
    }
    found
}

fn choice(token: Value, definitions: &[Option<&Inst>], words: &Words) -> Option<Choice> {
    let definition = |value: Value| definitions[value.var()?];
    let is_token = |&value: &u32| value == 0 || words.executed(Xt(Addr(value))).is_some();
    let address = definition(token)
        .filter(|inst| inst.op == Op::Load(Size::Cell))?
        .args[0];
    if let Value::Const(address) = address {
        let tokens = words.aliases.values(address)?;
        return (tokens.len() <= MOST_TESTED && tokens.iter().all(is_token))
            .then_some(Choice::Variable(tokens));
    }

    let (BinOp::Add, offset, Value::Const(start)) = definition(address)?.binary()? else {
        return None;
    };
    let (index, stride) = match definition(offset)?.binary()? {
        (BinOp::Shl, index, Value::Const(count @ 2..8)) => (index, 1 << count),
        (BinOp::Mul, index, Value::Const(stride @ 4..256)) if stride % 4 == 0 => (index, stride),
        _ => return None,
    };
    let table = words
        .aliases
        .fixed_table(start)
        .filter(|_| start % 4 == 0 && !words.options.small)?;
    let first = (table.start as i32 - start as i32 + stride as i32 - 1).div_euclid(stride as i32);
    let places =
        (start.wrapping_add_signed(first * stride as i32)..table.end - 3).step_by(stride as usize);
    let entries: Vec<u32> = places
        .take(LONGEST_TABLE + 1)
        .map_while(|at| words.survey.program.cell(Addr(at)))
        .collect();
    // A number among the tokens could be machine code, unless it is too small to be an address.
    let harmless = |entry: &u32| is_token(entry) || *entry < 0x8000;
    let usable = entries.len() <= LONGEST_TABLE
        && entries.iter().all(harmless)
        && entries.iter().any(|&entry| entry >= 0x8000);
    let entries = entries
        .into_iter()
        .map(|entry| if entry < 0x8000 { 0 } else { entry })
        .collect();
    usable.then_some(Choice::Table {
        address,
        index,
        bias: first.wrapping_neg() as u32,
        entries,
    })
}
