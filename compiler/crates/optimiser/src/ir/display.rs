//! The IR as text, for `--emit ir` and for the verifier's complaints.

use std::fmt::{self, Display, Formatter, Write};

use armforth_plain::Program;

use super::{BlockId, Callee, Edge, End, Exit, Flow, Function, Inst, Op, Value, Var};

impl Function {
    /// The reachable blocks, with the names of the words that they call.
    pub fn listing(&self, program: &Program) -> String {
        let mut text = format!("word {}\n", program.name(self.word));
        for id in self.order() {
            let _ = writeln!(text, "{id}({}):", list(&self[id].params));
            for inst in &self[id].insts {
                let _ = match inst.op.callee() {
                    Some(Callee::Word(xt) | Callee::Field(xt) | Callee::Routine(xt, _)) => {
                        writeln!(text, "    {inst}  \\ {}", program.name(xt))
                    }
                    _ => writeln!(text, "    {inst}"),
                };
            }
            let _ = writeln!(text, "    {}", self[id].end);
        }
        text + "\n"
    }
}

fn list(items: &[impl Display]) -> String {
    items
        .iter()
        .map(ToString::to_string)
        .collect::<Vec<_>>()
        .join(", ")
}

impl Display for Inst {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        if !self.results.is_empty() {
            write!(f, "{} = ", list(&self.results))?;
        }
        f.write_str(format!("{} {}", self.op, list(&self.args)).trim_end())
    }
}

impl Display for Op {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let text = match self {
            Op::Binary(op) => format!("{op:?}"),
            Op::Select(cond) => format!("select.{}", cond.name()),
            Op::Call {
                callee,
                whole_stack,
            } => {
                let stack = if *whole_stack { ".stack" } else { "" };
                match callee {
                    Callee::Word(xt) => return write!(f, "call{stack}[{xt}]"),
                    Callee::Field(xt) => return write!(f, "call.plain{stack}[{xt}]"),
                    Callee::Routine(xt, _) => return write!(f, "call.routine[{xt}]"),
                    Callee::Assign { vector, .. } => return write!(f, "assign[{vector}]"),
                    Callee::Execute | Callee::Stray | Callee::Resume => format!("execute{stack}"),
                    Callee::Roll(_) => "roll".into(),
                    Callee::Check { .. } => "check".into(),
                    Callee::NewDataStack | Callee::NewReturnStack => format!("{callee:?}"),
                }
            }
            Op::Assembly(assembly) => format!("assembly[{} cells]", assembly.cells.len()),
            Op::Arm(template) => format!("[{}]", template.instruction),
            _ => format!("{self:?}"),
        };
        f.write_str(&text.to_lowercase())
    }
}

impl Display for End {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let (args, edges) = (list(&self.args), list(&self.edges));
        match self.exit {
            Exit::Jump => write!(f, "jump {edges}"),
            Exit::Branch(cond) | Exit::Flags(cond) => {
                write!(f, "if.{} {args} -> {edges}", cond.name())
            }
            Exit::Switch => write!(f, "switch {args} -> {edges}"),
            Exit::Return => f.write_str(format!("return {args}").trim_end()),
            Exit::Stop => f.write_str("stop"),
        }
    }
}

impl Display for Edge {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "{}({})", self.to, list(&self.args))
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match *self {
            Value::Var(var) => var.fmt(f),
            Value::Const(value) if (value as i32).unsigned_abs() < 0x8000 => (value as i32).fmt(f),
            Value::Const(value) => write!(f, "&{value:X}"),
        }
    }
}

impl Display for Var {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "v{}", self.0)
    }
}

impl Display for BlockId {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "b{}", self.0)
    }
}
