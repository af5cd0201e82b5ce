//! The Forth assembler lays what GNU as does, and refuses just what the safety rules forbid.

use std::fmt::Write;
use std::fs;

use anyhow::{Result, anyhow, ensure};
use armforth::{Build, Input, Source, Target};
use armforth_arm::elf::Object;
use armforth_arm::{Address, Cond, Indexing, Instruction, Op, Operand, Reg};
use fastrand::Rng;

use super::encodings::{gnu_accepts, random_word};
use super::gnu;

const ENCODED: usize = 20_000;
const JUDGED: usize = 5_000;
/// How far a random branch can go. The dictionary is made to start further up than this.
const REACH: i32 = 1 << 20;

/// `TRY` assembles the rest of its line, and prints the cells or, on an error, nothing.
const PRELUDE: &str = "
: .CELLS  HERE SWAP ?DO  I @ U.  4 +LOOP ;
: TRY  HERE >R  0 PARSE ['] EVALUATE CATCH IF  2DROP  ELSE  R@ .CELLS  THEN  CR  R> HERE - ALLOT ;
1048576 ALLOT ASSEMBLER";

/// What no single random instruction shows, in our syntax and in GNU's.
const FORMS: &[(&str, &str)] = &[
    (
        "R0 -1 # MOV, R0 -256 # MVNS,",
        "mov r0, #-1; mvns r0, #-256",
    ),
    (
        "R0 R1 -4 # ADD, R0 R1 -4 # SUBS,",
        "add r0, r1, #-4; subs r0, r1, #-4",
    ),
    (
        "R0 R1 -4 # AND, R0 R1 -4 # BIC,",
        "and r0, r1, #-4; bic r0, r1, #-4",
    ),
    (
        "R0 R1 -4 # ADC, R0 R1 -4 # SBC,",
        "adc r0, r1, #-4; sbc r0, r1, #-4",
    ),
    (
        "HS R0 -4 # CMP, LO R0 -4 # CMN,",
        "cmphs r0, #-4; cmnlo r0, #-4",
    ),
    (
        "AL R0 R1 0 LSR MOV, R0 R1 0 ROR MOV, NOP,",
        "mov r0, r1; mov r0, r1; mov r0, r0",
    ),
    (
        "R0 R1 [] LDR, R0 R1 -8 # [+]! STRB,",
        "ldr r0, [r1]; strb r0, [r1, #-8]!",
    ),
    (
        "R0 { R1 R4 .. } LDMFD, R0 R1 LDMFA,",
        "ldmfd r0, {r1-r4}; ldmfa r0, {r1}",
    ),
    (
        "R0 { R1 } LDMED, R0 { R1 } LDMEA,",
        "ldmed r0, {r1}; ldmea r0, {r1}",
    ),
    (
        "R0 { R1 } STMFD, R0 { R1 } STMFA,",
        "stmfd r0, {r1}; stmfa r0, {r1}",
    ),
    (
        "R0 { R1 } STMED, R0 { R1 } STMEA,",
        "stmed r0, {r1}; stmea r0, {r1}",
    ),
    (
        "R0 PUSH, NE R1 POP,",
        "str r0, [r11, #-4]!; ldrne r1, [r11], #4",
    ),
    (
        "{ R0 R1 } PUSH, { R2 R3 } POP,",
        "stmfd r11!, {r0, r1}; ldmfd r11!, {r2, r3}",
    ),
    (
        "{ R4 LR } RPUSH, { R4 PC } RPOP, LR RPOP,",
        "push {r4, lr}; pop {r4, pc}; pop {lr}",
    ),
    ("DSP SP MOV, EQ NEXT,", "mov r11, r13; moveq pc, lr"),
    (
        "GT R0 $FF0003 LOAD,",
        "movgt r0, #3; orrgt r0, r0, #0xFF0000",
    ),
    ("R0 $FFFEFFFE LOAD,", "mvn r0, #1; bic r0, r0, #0x10000"),
    (
        "1 L: 1 <L B, NE 1 L> BL, NOP, 1 L:",
        "1: b 1b; blne 1f; mov r0, r0; 1:",
    ),
    (
        "1 L: R0 1 <L ADR, R1 1 L> ADR, 0 , 0 , 1 L:",
        "1: adr r0, 1b; adr r1, 1f; .word 0, 0; 1:",
    ),
    (
        "1 L: R0 1 <L LDR, R0 1 L> STRB, 0 , 0 , 1 L:",
        "1: ldr r0, 1b; strb r0, 1f; .word 0, 0; 1:",
    ),
    (
        "1 L: R0 1 <L LDRH, R0 1 L> LDRSB, 0 , 0 , 1 L:",
        "1: ldrh r0, 1b; ldrsb r0, 1f; .word 0, 0; 1:",
    ),
    (
        "1 L: 1 2 1 <L LDC, 1 2 1 L> STCL, 0 , 0 , 1 L:",
        "1: ldc p1, c2, 1b; stcl p1, c2, 1f; .word 0, 0; 1:",
    ),
    (
        "HI IF, 1 SWI, ELSE, 2 SWI, THEN,",
        "bls 1f; swi 1; b 2f; 1: swi 2; 2:",
    ),
    (
        "BEGIN, 1 SWI, MI UNTIL, BEGIN, AGAIN,",
        "1: swi 1; bpl 1b; 2: b 2b",
    ),
    (
        "BEGIN, GE WHILE, 1 SWI, REPEAT,",
        "1: blt 2f; swi 1; b 1b; 2:",
    ),
];

pub fn check() -> Result<String> {
    check_encodings()?;
    for target in [Target::Any, Target::RiscPc, Target::Pi] {
        check_refusals(target)?;
    }
    Ok(format!(
        "{ENCODED} random instructions and {} other forms encode as they do with GNU as",
        FORMS.len()
    ))
}

fn check_encodings() -> Result<()> {
    let random = instructions(1).filter(|(instruction, _)| gnu_accepts(*instruction));
    let random =
        random.map(|(instruction, ours)| (format!("UNSAFE {ours}"), instruction.to_string()));
    let forms = FORMS
        .iter()
        .map(|&(ours, theirs)| (ours.into(), theirs.into()));
    let (ours, theirs): (Vec<String>, Vec<String>) = forms.chain(random.take(ENCODED)).unzip();

    let mut bytes = Vec::new();
    for (line, cells) in ours.iter().zip(assemble(&ours, Target::Pi)?) {
        ensure!(!cells.is_empty(), "`{line}` is refused");
        bytes.extend(cells.into_iter().flat_map(u32::to_le_bytes));
    }
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("forms.s");
    fs::write(&path, format!(".syntax unified\n{}\n", theirs.join("\n")))?;
    let object = Object::read(&gnu::assemble(&path, "armv6")?)?;
    gnu::compare_bytes(
        "the Forth assembler's words",
        &bytes,
        &object.sections[0].bytes,
    )
}

fn check_refusals(target: Target) -> Result<()> {
    let oldest = target.architecture();
    let spares_r10 = |(instruction, _): &(Instruction, _)| !instruction.writes().contains(Reg::R10);
    let (instructions, lines): (Vec<Instruction>, Vec<String>) =
        instructions(2).filter(spares_r10).take(JUDGED).unzip();
    for ((instruction, line), cells) in instructions
        .into_iter()
        .zip(&lines)
        .zip(assemble(&lines, target)?)
    {
        let (hazard, exists) = (
            instruction.hazard(oldest),
            instruction.architecture() <= oldest,
        );
        ensure!(
            cells.is_empty() == (hazard.is_some() || !exists),
            "for {target:?}, `{line}` lays {cells:x?}, and its hazard is {hazard:?}"
        );
    }
    Ok(())
}

/// The cells that each line lays.
fn assemble(lines: &[String], target: Target) -> Result<Vec<Vec<u32>>> {
    let mut text = format!("{PRELUDE}\n");
    for line in lines {
        writeln!(text, "TRY {line}")?;
    }
    let printed = tempfile::NamedTempFile::new()?;
    let mut build = Build::default();
    build.dialect = "forth2012".parse().map_err(|error| anyhow!("{error}"))?;
    build.target = target;
    build.budget = u64::MAX;
    build.output = Box::new(printed.reopen()?);
    build
        .check([Input::Text(Source::decode("forms.fth", text.as_bytes())?)])
        .map_err(|error| anyhow!("{error:#}"))?;
    let cells = |line: &str| line.split_whitespace().map(str::parse).collect();
    let cells: Vec<Vec<u32>> = fs::read_to_string(printed)?
        .lines()
        .map(cells)
        .collect::<Result<_, _>>()?;
    ensure!(cells.len() == lines.len(), "not every line was assembled");
    Ok(cells)
}

/// Random instructions, each with its Forth.
fn instructions(seed: u64) -> impl Iterator<Item = (Instruction, String)> {
    let mut rng = Rng::with_seed(seed);
    std::iter::repeat_with(move || random_word(&mut rng)).filter_map(|word| {
        let mut instruction = Instruction::decode(word)?;
        if let Op::Branch { offset, .. } = &mut instruction.op {
            *offset %= REACH;
        }
        let text = instruction.when(Cond::Al).to_string();
        let mnemonic = match text.split(' ').next()? {
            block @ ("ldm" | "stm") => format!("{block}ia"),
            other => other.into(),
        };
        let forth = format!(
            "{} {} {mnemonic},",
            instruction.cond.name(),
            operands(instruction.op)?
        );
        Some((instruction, forth))
    })
}

/// An operation's operands, if the Forth assembler has that form.
fn operands(op: Op) -> Option<String> {
    let status = |saved| if saved { "SPSR" } else { "CPSR" };
    Some(match op {
        Op::Data {
            op, rn, operand, ..
        } if op.is_comparison() => format!("{rn} {}", last(operand)?),
        Op::Data {
            op, rd, operand, ..
        } if op.is_move() => format!("{rd} {}", last(operand)?),
        Op::Data {
            rd, rn, operand, ..
        } => format!("{rd} {rn} {}", last(operand)?),
        Op::Multiply {
            rd,
            rm,
            rs,
            add: None,
            ..
        } => format!("{rd} {rm} {rs}"),
        Op::Multiply {
            rd,
            rm,
            rs,
            add: Some(rn),
            ..
        } => format!("{rd} {rm} {rs} {rn}"),
        Op::MultiplyLong { lo, hi, rm, rs, .. } => format!("{lo} {hi} {rm} {rs}"),
        Op::Transfer { rd, address, .. } => format!("{rd} {}", indexed(address)?),
        Op::Block {
            base,
            write_back,
            regs,
            user,
            ..
        } => {
            let regs: Vec<String> = regs.iter().map(|reg| reg.to_string()).collect();
            let (back, hat) = (
                if write_back { "[]!" } else { "" },
                if user { "^" } else { "" },
            );
            format!("{base} {back} {{ {} }} {hat}", regs.join(" "))
        }
        Op::Branch { offset, .. } => format!("HERE {offset} +"),
        Op::Swi(number) => number.to_string(),
        Op::Swap { rd, rm, base, .. } => format!("{rd} {rm} {base}"),
        Op::ReadStatus { saved, rd } => format!("{rd} {}", status(saved)),
        Op::WriteStatus {
            saved,
            fields,
            operand,
        } => format!("{} {fields} {}", status(saved), last(operand)?),
        Op::BranchExchange { rm, .. } => rm.to_string(),
        Op::CountLeadingZeros { rd, rm }
        | Op::Reverse { rd, rm, .. }
        | Op::Extend {
            rd,
            rm,
            add: None,
            rotation: 0,
            ..
        } => format!("{rd} {rm}"),
        Op::Extend { .. } => return None,
        Op::CoprocessorData {
            coprocessor,
            opcode,
            crd,
            crn,
            crm,
            info,
        } => format!("{coprocessor} {opcode} {crd} {crn} {crm} {info}"),
        Op::CoprocessorRegister {
            coprocessor,
            opcode,
            rd,
            crn,
            crm,
            info,
            ..
        } => format!("{coprocessor} {opcode} {rd} {crn} {crm} {info}"),
        Op::CoprocessorTransfer {
            coprocessor,
            crd,
            address,
            ..
        } => format!("{coprocessor} {crd} {}", indexed(address)?),
    })
}

/// A last operand, unless it is a number with a rotation that no assembler would choose.
fn last(operand: Operand) -> Option<String> {
    Some(match operand {
        Operand::Imm(value) => format!("{value} #"),
        Operand::Rotated(..) => return None,
        Operand::Reg(rm) => rm.to_string(),
        Operand::Shifted(rm, shift, bits) => format!("{rm} {bits} {}", shift.name()),
        Operand::ShiftedBy(rm, shift, rs) => format!("{rm} {rs} {}", shift.name()),
        Operand::Rrx(rm) => format!("{rm} RRX"),
    })
}

fn indexed(address: Address) -> Option<String> {
    let sign = if address.subtract { '-' } else { '+' };
    let mode = match address.indexing {
        Indexing::Offset => format!("[{sign}]"),
        Indexing::Pre => format!("[{sign}]!"),
        Indexing::Post | Indexing::PostUser => format!("[]{sign}"),
    };
    Some(format!("{} {} {mode}", address.base, last(address.offset)?))
}
