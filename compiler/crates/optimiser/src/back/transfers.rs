//! Combines loads and stores: neighbours into `LDM` and `STM`, and a pointer's step into write-back.

use armforth_arm::{
    Address, AluOp, BlockMode, Cond, Indexing, Instruction, Op as Arm, Operand, Reg, RegList,
    Width, immediate_fits,
};

use super::code::{Act, Code, Line};
use super::constant::REACH;
use super::peephole::WINDOW;
use super::protocol::SCRATCH;

/// Registers in `changeable` may be used where they are not live.
pub fn combine(code: &mut Code, changeable: RegList) {
    let live_out = code.live_out();
    for (piece, live) in code.blocks.iter_mut().zip(live_out) {
        into_blocks(
            &mut piece.lines,
            live,
            changeable & SCRATCH.without(Reg::LR),
        );
        write_back(&mut piece.lines);
    }
}

/// A load or store of a cell at a constant offset.
#[derive(Clone, Copy)]
struct Access {
    load: bool,
    cond: Cond,
    base: Reg,
    offset: i32,
    register: Reg,
}

fn access(line: &Line) -> Option<Access> {
    match line.act {
        Act::Do(Arm::Transfer {
            load,
            width: Width::Word,
            rd,
            address,
        }) if address.indexing == Indexing::Offset => Some(Access {
            load,
            cond: line.cond,
            base: address.base,
            offset: address.displacement()?,
            register: rd,
        }),
        _ => None,
    }
}

fn into_blocks(lines: &mut Vec<Line>, mut live: RegList, changeable: RegList) {
    let mut rest = std::mem::take(lines);
    while let Some(last) = rest.last() {
        let mut run: Vec<Access> = Vec::new();
        for next in rest.iter().rev().map_while(access) {
            let alike = run.first().is_none_or(|first| {
                (first.load, first.cond, first.base) == (next.load, next.cond, next.base)
                    && !(next.load && next.register == next.base)
            });
            let below = run.first().is_none_or(|first| {
                next.offset + 4 == first.offset && next.register < first.register
            });
            let above = run.last().is_some_and(|last| {
                next.offset - 4 == last.offset && next.register > last.register
            });
            match (alike, below, above) {
                (true, true, _) => run.insert(0, next),
                (true, _, true) => run.push(next),
                _ => break,
            }
        }
        let replacement = block_transfer(&run, changeable - live).map(|code| {
            code.into_iter()
                .rev()
                .map(|instruction| last.with(instruction))
                .collect::<Vec<_>>()
        });
        let replaced =
            rest.split_off(rest.len() - if replacement.is_some() { run.len() } else { 1 });
        live = replaced
            .iter()
            .rev()
            .fold(live, |live, line| line.live_before(live));
        lines.extend(replacement.unwrap_or(replaced));
    }
    lines.reverse();
}

/// What can take the place of accesses to neighbouring cells, in order of address.
fn block_transfer(run: &[Access], free: RegList) -> Option<Vec<Instruction>> {
    let [first, .., last] = run else { return None };
    let registers: RegList = run.iter().map(|access| access.register).collect();
    let transfer = |mode, base| {
        if first.load {
            Instruction::ldm(mode, base, registers)
        } else {
            Instruction::stm(mode, base, registers)
        }
    };
    let mode = match (first.offset, last.offset) {
        (0, _) => BlockMode::Ia,
        (4, _) => BlockMode::Ib,
        (_, 0) => BlockMode::Da,
        (_, -4) => BlockMode::Db,
        (offset, _) => {
            let free = (free - registers).without(first.base).iter().next();
            let pointer = if first.load { first.register } else { free? };
            return immediate_fits(offset.unsigned_abs()).then(|| {
                vec![
                    Instruction::add(pointer, first.base, offset).fitted(),
                    transfer(BlockMode::Ia, pointer),
                ]
            });
        }
    };
    Some(vec![transfer(mode, first.base)])
}

/// A register's step by a constant or by another register.
#[derive(Clone, Copy)]
struct Step {
    cond: Cond,
    /// The pointer and the step, as an address.
    to: Address,
}

fn step(line: &Line) -> Option<Step> {
    let Act::Do(Arm::Data {
        op: op @ (AluOp::Add | AluOp::Sub),
        set_flags: false,
        rd,
        rn,
        operand,
    }) = line.act
    else {
        return None;
    };
    let offset = match operand {
        Operand::Reg(rm) if rm == rd && op == AluOp::Add => Operand::Reg(rn),
        Operand::Imm(0..=REACH) | Operand::Reg(_) | Operand::Shifted(..) if rd == rn => operand,
        _ => return None,
    };
    let to = Address {
        base: rd,
        offset,
        subtract: op == AluOp::Sub,
        indexing: Indexing::Offset,
    };
    (!offset.regs().contains(rd)).then_some(Step {
        cond: line.cond,
        to,
    })
}

fn write_back(lines: &mut Vec<Line>) {
    for line in std::mem::take(lines) {
        let absorbed = step(&line).is_some_and(|step| step_earlier(lines, step));
        if !absorbed {
            let line = step_later(lines, &line).unwrap_or(line);
            lines.push(line);
        }
    }
}

/// Has one of the last lines make a step that follows them.
fn step_earlier(lines: &mut [Line], step: Step) -> bool {
    let pointer = step.to.base;
    let mut passed: Vec<(usize, Line)> = Vec::new();
    for index in (0..lines.len()).rev().take(WINDOW) {
        let line = &lines[index];
        if !line.is_simple()
            || !(line.writes & step.to.offset.regs().with(pointer)).is_empty()
            || step.cond != Cond::Al && line.sets_flags()
        {
            return false;
        }
        if !line.reads.contains(pointer) {
            continue;
        }
        if let Some(stepping) = stepping(line, step).filter(|_| line.cond == step.cond) {
            lines[index] = line.with(stepping);
            passed
                .into_iter()
                .for_each(|(index, line)| lines[index] = line);
            return true;
        }
        // This access will come after the step, and must allow for it.
        let Act::Do(Arm::Transfer {
            load,
            width,
            rd,
            address,
        }) = line.act
        else {
            return false;
        };
        let offset = address
            .displacement()
            .zip(step.to.displacement())
            .map(|(offset, step)| offset - step);
        match offset.filter(|offset| {
            offset.unsigned_abs() <= REACH
                && address.base == pointer
                && rd != pointer
                && step.cond == Cond::Al
                && pointer != Reg::SP
        }) {
            Some(offset) => passed.push((
                index,
                line.with(Arm::Transfer {
                    load,
                    width,
                    rd,
                    address: Address::offset(pointer, offset),
                }),
            )),
            None => return false,
        }
    }
    false
}

/// The same transfer, leaving its base stepped.
fn stepping(line: &Line, step: Step) -> Option<Instruction> {
    match line.act {
        Act::Do(Arm::Transfer {
            load,
            width,
            rd,
            address,
        }) if address.base == step.to.base && rd != address.base => {
            let indexing = if address == step.to {
                Indexing::Pre
            } else {
                (address == step.to.base.into()).then_some(Indexing::Post)?
            };
            Some(
                Arm::Transfer {
                    load,
                    width,
                    rd,
                    address: step.to.with(indexing),
                }
                .into(),
            )
        }
        Act::Do(
            block @ Arm::Block {
                mode, base, regs, ..
            },
        ) if base == step.to.base && !regs.contains(base) => {
            let bytes = regs.len() as i32
                * if matches!(mode, BlockMode::Ia | BlockMode::Ib) {
                    4
                } else {
                    -4
                };
            (step.to.displacement() == Some(bytes)).then(|| Instruction::from(block).writing_back())
        }
        _ => None,
    }
}

/// Takes a step out of the last lines, and gives the transfer that follows them making it.
fn step_later(lines: &mut Vec<Line>, transfer: &Line) -> Option<Line> {
    let Act::Do(Arm::Transfer {
        load,
        width,
        rd,
        address,
    }) = transfer.act
    else {
        return None;
    };
    let pointer = address.base;
    let concerns = |line: &Line| {
        (line.reads | line.writes).contains(pointer) || !line.is_simple() || line.sets_flags()
    };
    let index = (0..lines.len())
        .rev()
        .take(WINDOW)
        .find(|&index| concerns(&lines[index]))?;
    let step = step(&lines[index])
        .filter(|step| step.to.base == pointer && step.cond == transfer.cond && rd != pointer)?;
    let before_step = step
        .to
        .displacement()
        .map(|by| Address::offset(pointer, -by));
    let indexing = if address == pointer.into() {
        Indexing::Pre
    } else {
        (Some(address) == before_step && pointer != Reg::SP).then_some(Indexing::Post)?
    };
    let undisturbed = lines[index + 1..]
        .iter()
        .all(|line| (line.writes & step.to.offset.regs()).is_empty());
    undisturbed.then(|| {
        lines.remove(index);
        transfer.with(Arm::Transfer {
            load,
            width,
            rd,
            address: step.to.with(indexing),
        })
    })
}
