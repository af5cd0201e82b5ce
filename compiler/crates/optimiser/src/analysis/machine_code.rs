//! Reads machine code, to see whether it can be moved into optimised code and fed from registers.

use armforth_arm::{
    Addr, AluOp, BlockMode, Cond, Indexing, Instruction, Op, Operand, Reg, RegList, Width,
};
use armforth_plain::form::{self, BASE, DSP};
use armforth_plain::{Kind, Program, Xt};

use crate::ir::Assembly;

/// The longest run that is moved, which leaves room for a literal pool to reach past it.
const LONGEST: usize = 256;
/// The longest `CODE` word that is copied into its callers.
const LONGEST_COPIED: usize = 16;
/// The most cells that are passed each way in registers.
const MOST_CELLS: i32 = 8;

const X: u32 = 0x20000;
const OS_WRITE_S: u32 = 0x01;

/// The body of a short `CODE` word, if it can take the place of a call.
pub fn code_word(program: &Program, xt: Xt) -> Option<Assembly> {
    let Kind::Code(extent) = &program.words.get(&xt)?.kind else {
        return None;
    };
    if program.jump_at(xt.0) != Some(form::Jump::Branch(extent.start)) {
        return None;
    }
    let places = (extent.start.0..extent.end.0)
        .step_by(4)
        .take(LONGEST_COPIED + 1);
    let cells: Vec<u32> = places.map_while(|at| program.cell(Addr(at))).collect();
    let length = cells
        .iter()
        .position(|&cell| cell == form::cell(Instruction::ret()))?;
    assembly(&cells[..length]).filter(|code| !code.whole_stack && !code.clobbers.contains(Reg::LR))
}

/// A run of machine code as an operation of the IR, if it is self-contained and can be moved.
pub fn assembly(cells: &[u32]) -> Option<Assembly> {
    let code: Vec<Instruction> = cells
        .iter()
        .map(|&cell| Instruction::decode(cell))
        .collect::<Option<_>>()?;
    if code.len() > LONGEST || !is_self_contained(&code) {
        return None;
    }
    let touches_memory = |instruction: &Instruction| match instruction.op {
        Op::Data { .. } | Op::Multiply { .. } | Op::MultiplyLong { .. } | Op::Branch { .. } => {
            false
        }
        _ => !instruction.reads().contains(DSP) || pointer_use(*instruction, DSP).is_none(),
    };
    let mut assembly = Assembly {
        cells: cells.to_vec(),
        inputs: Vec::new(),
        outputs: Vec::new(),
        clobbers: code
            .iter()
            .fold(RegList::EMPTY, |all, &it| all | written(it))
            .without(DSP)
            .without(Reg::PC),
        whole_stack: false,
        uses_memory: code.iter().any(touches_memory),
    };
    if strip_stack_traffic(&code, &mut assembly).is_none()
        && wrap_in_stack_traffic(&code, &mut assembly).is_none()
    {
        assembly.whole_stack = true;
    }
    assembly.clobbers |= assembly
        .inputs
        .iter()
        .chain(&assembly.outputs)
        .copied()
        .collect();
    Some(assembly)
}

/// How many cells an instruction uses of the full descending stack at `pointer`, and by how many
/// it grows it. None if it does anything else with the pointer.
pub fn pointer_use(instruction: Instruction, pointer: Reg) -> Option<(i32, i32)> {
    if !(instruction.reads() | instruction.writes()).contains(pointer) {
        return Some((0, 0));
    }
    let cells = |bytes: i32| (bytes % 4 == 0).then_some(bytes / 4);
    let (used, growth) = match instruction.op {
        Op::Transfer { rd, address, .. } if address.base == pointer && rd != pointer => {
            let bytes = address.displacement()?;
            match address.indexing {
                Indexing::Offset if bytes >= 0 => (bytes / 4 + 1, 0),
                Indexing::Pre if bytes < 0 => (0, -cells(bytes)?),
                Indexing::Pre => (cells(bytes)? + 1, -cells(bytes)?),
                Indexing::Post => (cells(bytes)?.max(1), -cells(bytes)?),
                _ => return None,
            }
        }
        Op::Block {
            mode,
            base,
            write_back,
            regs,
            ..
        } if base == pointer && !regs.contains(pointer) => {
            let count = regs.len() as i32;
            match (mode, write_back) {
                (BlockMode::Ia, _) => (count, if write_back { -count } else { 0 }),
                (BlockMode::Ib, false) => (count + 1, 0),
                (BlockMode::Db, true) => (0, count),
                _ => return None,
            }
        }
        Op::Data {
            op,
            rd,
            rn,
            operand: Operand::Imm(bytes),
            ..
        } if rd == pointer && rn == pointer => {
            let count = cells(i32::from(u16::try_from(bytes).ok()?))?;
            match op {
                AluOp::Add => (count, -count),
                AluOp::Sub => (0, count),
                _ => return None,
            }
        }
        _ => return None,
    };
    let sure =
        instruction.cond == Cond::Al || growth == 0 || instruction.writes().contains(Reg::PC);
    sure.then_some((used, growth))
}

/// Whether code keeps its branches to itself, leaves alone the registers that have other jobs, and
/// reads only what it has written.
fn is_self_contained(code: &[Instruction]) -> bool {
    let mut set = RegList::from(DSP);
    let mut flags_set = false;
    (0..).zip(code).all(|(index, &instruction)| {
        let allowed = match instruction.op {
            Op::Branch { link, offset } => {
                !link && (0..=code.len() as i32).contains(&(index + offset / 4))
            }
            Op::Swi(number) => number & !X != OS_WRITE_S,
            _ => (instruction.writes() & [Reg::SP, Reg::PC, BASE].into()).is_empty(),
        };
        let prepared =
            (instruction.reads() - set).is_empty() && (flags_set || !instruction.reads_flags());
        set |= match instruction.op {
            Op::Swi(_) => RegList::range(Reg::R0, Reg::R9),
            _ => instruction.writes().without(Reg::PC),
        };
        flags_set |= instruction.writes_flags();
        allowed && prepared
    })
}

/// The registers that an instruction may change.
fn written(instruction: Instruction) -> RegList {
    match instruction.op {
        // OS_WriteC, OS_NewLine and OS_WriteI.
        Op::Swi(0x00 | 0x03 | 0x100..=0x1FF) => RegList::EMPTY,
        // Those, and OS_Write0, OS_ReadC, OS_Byte, OS_BGet, OS_BPut, OS_ReadMonotonicTime, OS_Plot and OS_WriteN.
        Op::Swi(number) if matches!(number & !X, 0x00 | 0x02..=0x04 | 0x06 | 0x0A | 0x0B | 0x42 | 0x45 | 0x46 | 0x100..=0x1FF) => {
            RegList::range(Reg::R0, Reg::R3)
        }
        Op::Swi(_) => RegList::range(Reg::R0, Reg::R9),
        _ => instruction.writes(),
    }
}

/// Takes the opening pops and the closing pushes off, if nothing between uses the data stack.
fn strip_stack_traffic(code: &[Instruction], assembly: &mut Assembly) -> Option<()> {
    let moved = |instruction: Instruction| match instruction.op {
        Op::Transfer {
            rd,
            width: Width::Word,
            ..
        } if rd != DSP => Some(RegList::from(rd)),
        Op::Block { regs, .. } if !regs.contains(DSP) => Some(regs),
        _ => None,
    };
    let traffic = |instruction: &Instruction, make: fn(RegList) -> Instruction| {
        moved(*instruction).filter(|&regs| *instruction == make(regs))
    };
    let pops = code
        .iter()
        .map_while(|it| traffic(it, |regs| Instruction::pop(DSP, regs)));
    let mut pops: Vec<RegList> = pops.collect();
    let pushes = code[pops.len()..]
        .iter()
        .rev()
        .map_while(|it| traffic(it, |regs| Instruction::push(DSP, regs)));
    let mut pushes: Vec<RegList> = pushes.collect();

    // Loading the top cell and storing it again is a pop and a push.
    if let [first, .., last] = code[pops.len()..code.len() - pushes.len()]
        && let (Some(from), Some(to)) = (
            moved(first).and_then(RegList::only),
            moved(last).and_then(RegList::only),
        )
        && [first, last] == [Instruction::ldr(from, DSP), Instruction::str(to, DSP)]
    {
        pops.push(from.into());
        pushes.push(to.into());
    }

    let middle = pops.len()..code.len() - pushes.len();
    let stays_inside = |index: usize| match code[index].op {
        Op::Branch { offset, .. } => {
            (middle.start as i32..=middle.end as i32).contains(&(index as i32 + offset / 4))
        }
        _ => !(code[index].reads() | code[index].writes()).contains(DSP),
    };
    let deepest_first = |lists: &[RegList]| -> Vec<Reg> {
        let lists = lists.iter().rev();
        lists.flat_map(|regs| regs.iter().rev()).collect()
    };
    let (inputs, outputs) = (deepest_first(&pops), deepest_first(&pushes));
    // A register can stand for only one argument, and only one result.
    let distinct = |regs: &[Reg]| regs.iter().copied().collect::<RegList>().len() == regs.len();
    (distinct(&inputs) && distinct(&outputs) && middle.clone().all(stays_inside)).then(|| {
        (assembly.inputs, assembly.outputs) = (inputs, outputs);
        assembly.cells = assembly.cells[middle].to_vec();
    })
}

/// Pushes the arguments before the code and pops the results after it, if it has a fixed effect.
fn wrap_in_stack_traffic(code: &[Instruction], assembly: &mut Assembly) -> Option<()> {
    let (mut inputs, mut growth) = (0, 0);
    for &instruction in code {
        let (used, grows) = pointer_use(instruction, DSP)
            .filter(|_| !matches!(instruction.op, Op::Branch { .. }))?;
        inputs = inputs.max(used - growth);
        growth += grows;
    }
    let regs = |count: i32| {
        (0..=MOST_CELLS)
            .contains(&count)
            .then(|| (0..count as u32).map(Reg::new).collect::<RegList>())
    };
    let (taken, given) = (regs(inputs)?, regs(inputs + growth)?);
    if !taken.is_empty() {
        assembly
            .cells
            .insert(0, form::cell(Instruction::push(DSP, taken)));
    }
    if !given.is_empty() {
        assembly
            .cells
            .push(form::cell(Instruction::pop(DSP, given)));
    }
    assembly.inputs = taken.iter().rev().collect();
    assembly.outputs = given.iter().rev().collect();
    Some(())
}
