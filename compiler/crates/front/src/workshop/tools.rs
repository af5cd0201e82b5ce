//! The words that the library is started with. `docs/library.md` lists them.

use armforth_arm::Addr;
use armforth_plain::form::{self, Jump};
use armforth_plain::{Effect, Kind, Xt};
use armforth_riscos::latin1;

use crate::dictionary::{IMMEDIATE, SMUDGE};
use crate::failure::Outcome;
use crate::glossary::Comments;
use crate::machine::Text;
use crate::objects::Target;
use crate::services::{SERVICES, Service, go_on};
use crate::session::Session;
use crate::system::{VARIABLES, Variable};

/// The words that exist before any of the library has been read.
pub const TOOLS: [Service; 20] = [
    ("\\", |session| {
        go_on(session.machine.parse(0, |_| false).map(drop))
    }),
    ("(", |session| {
        go_on(session.machine.parse(0, |byte| byte == b')').map(drop))
    }),
    (";", |session| go_on(session.semicolon())),
    ("S\"", |session| go_on(session.text(true))),
    ("Z\"", |session| go_on(session.text(false))),
    (":", |session| go_on(session.colon())),
    ("LIBRARY", |session| go_on(session.library())),
    ("SYSTEM", |session| go_on(session.system())),
    ("HOSTED", |session| go_on(session.hosted())),
    ("PRIMITIVE", |session| go_on(session.primitive())),
    ("ROUTINE", |session| go_on(session.routine())),
    ("PURE", |session| go_on(session.pure())),
    ("INLINE", |session| {
        go_on(session.newest_word().map(|word| word.inline = true))
    }),
    ("EXTERNAL", |session| go_on(session.make_external())),
    ("VECTOR", |session| go_on(session.vector())),
    ("RESOLVE", |session| go_on(session.resolve())),
    ("ON-MACHINE", |session| go_on(session.on_machine())),
    ("NARROW-ONLY", |session| go_on(session.narrow_only())),
    ("SWAP-AREAS", |session| go_on(session.swap_areas())),
    ("ADDRESS-INPUTS", |session| go_on(session.address_inputs())),
];
/// How many of the tools, from the first, are immediate.
pub const IMMEDIATE_TOOLS: usize = 5;

impl Session {
    fn next_name(&mut self) -> Outcome<String> {
        let name = self.machine.parse_name()?;
        Ok(latin1::decode(self.machine.bytes(name)?))
    }

    fn next_word(&mut self) -> Outcome<Xt> {
        let name = self.next_name()?;
        self.find(&name).ok_or_else(|| self.not_found(&name))
    }

    /// Lays a header, and gives the comments on the rest of the line.
    fn define(&mut self, name: &str, word: Option<Xt>) -> Outcome<Comments> {
        self.lay_header(name.as_bytes().to_vec(), word, 0)?;
        let comments = Comments::read(self.machine.bytes(self.machine.unread()?)?);
        self.describe(comments.clone())?;
        Ok(comments)
    }

    /// Pushes or compiles a number: decimal, `$hexadecimal` or `'c'`.
    pub(crate) fn library_number(&mut self, name: Text) -> Outcome {
        let bytes = self.machine.bytes(name)?;
        let text = latin1::decode(bytes);
        let value = match (bytes, text.strip_prefix('$')) {
            (&[b'\'', character, b'\''], _) => Some(u32::from(character)),
            (_, Some(digits)) => u32::from_str_radix(digits, 16).ok(),
            _ => text.parse::<i32>().ok().map(|value| value as u32),
        };
        let value = value.ok_or_else(|| self.undefined(bytes, None))?;
        self.literal(value)
    }

    fn literal(&mut self, value: u32) -> Outcome {
        if self.machine.get(Variable::State)? == 0 {
            return self.machine.push(value);
        }
        let lit = self.find("LIT").ok_or("LIT is not defined yet")?;
        self.machine.lay_jump(Jump::Call(lit.0))?;
        self.machine.lay_cell(value).map(drop)
    }

    fn library(&mut self) -> Outcome {
        self.workshop()?.wanted = Some(self.next_name()?);
        Ok(())
    }

    fn colon(&mut self) -> Outcome {
        let name = self.next_name()?;
        self.define(&name, None)?;
        self.change_newest_count(|count| count | SMUDGE)?;
        self.begin_code()?;
        self.workshop()?.depth = self.machine.register(form::DSP);
        self.machine.lay_cell(form::enter())?;
        self.machine.set(Variable::State, u32::MAX)
    }

    fn semicolon(&mut self) -> Outcome {
        if self.machine.register(form::DSP) != crate::layout::DATA_STACK.end
            && self.machine.register(form::DSP) != self.workshop()?.depth
        {
            return Err("a control structure is unfinished".into());
        }
        self.machine.lay_cell(form::exit())?;
        self.end_code()?;
        self.change_newest_count(|count| count & !SMUDGE)?;
        self.machine.set(Variable::State, 0u32)
    }

    /// Lays a string among the library's data, where it never moves, and gives its address.
    fn text(&mut self, with_length: bool) -> Outcome {
        let text = self.machine.parse(0, |byte| byte == b'"')?;
        let mut bytes = self.machine.bytes(text)?.to_vec();
        let name = format!("\"{}\"", latin1::decode(&bytes));
        bytes.push(0);
        let in_body = self.workshop()?.front.is_some();
        self.come_back()?;
        self.swap_areas()?;
        let at = self.machine.lay(&bytes)?;
        self.add_word(
            Xt(at),
            name,
            Kind::Text {
                end: self.machine.here()?,
            },
        );
        self.swap_areas()?;
        if in_body {
            self.go_apart()?;
        }
        self.literal(at.0)?;
        if with_length {
            self.literal(text.length)
        } else {
            Ok(())
        }
    }

    /// With 16-bit cells, goes from laying data in the window to laying it below, or back.
    fn swap_areas(&mut self) -> Outcome {
        let (here, window) = (self.machine.here()?, self.machine.origin);
        match self.workshop()?.other_area.as_mut() {
            Some(other) if here.min(*other) >= window => {
                Err("the library's buffers and strings do not fit below the window".into())
            }
            Some(other) => {
                let next = std::mem::replace(other, here);
                self.machine.set(Variable::Dp, next)
            }
            None => Ok(()),
        }
    }

    fn narrow_only(&mut self) -> Outcome {
        if self.workshop()?.other_area.is_none() {
            self.machine.parse(0, |_| false)?;
        }
        Ok(())
    }

    /// `( nt -- mask )` A vector or an immediate word counts as having none, as it cannot be wrapped.
    fn address_inputs(&mut self) -> Outcome {
        let token = Addr(self.machine.pop()?);
        let name = self
            .dictionary
            .names()
            .iter()
            .find(|name| name.token == token)
            .ok_or("that is not a name token")?;
        let is_vector =
            matches!(&self.dictionary.words[&name.xt].kind, Kind::Code(body) if body.is_empty());
        let is_plain = self.machine.byte(token)? & IMMEDIATE == 0 && !name.is_dual() && !is_vector;
        let mask = self
            .comments_of(name)
            .filter(|_| is_plain)
            .map_or(0, Comments::address_inputs);
        self.machine.push(mask)
    }

    fn system(&mut self) -> Outcome {
        let name = self.next_name()?;
        let (variable, ..) = VARIABLES
            .iter()
            .find(|(_, known, _)| *known == name)
            .ok_or("the compiler has no such variable")?;
        self.define(&name, Some(variable.xt(self.machine.origin)))
            .map(drop)
    }

    fn hosted(&mut self) -> Outcome {
        let name = self.next_name()?;
        let service = SERVICES
            .iter()
            .position(|(known, _)| *known == name)
            .ok_or("the compiler has no such service")?;
        self.define(&name, None)?;
        self.lay_hosted(service)
    }

    /// Defines the word that `NAME symbol ( effect )` declares, and gives the rest and its code.
    fn declare(&mut self) -> Outcome<(String, Effect, Addr)> {
        let (name, symbol) = (self.next_name()?, self.next_name()?);
        let effect = self
            .define(&name, None)?
            .declared_effect()
            .ok_or("a stack comment must follow")?;
        match self.links.objects.find(&symbol) {
            Target::Section(id, offset) => Ok((symbol, effect, self.links.placed[&id] + offset)),
            _ => Err(format!("the runtime has no symbol {symbol}").into()),
        }
    }

    fn primitive(&mut self) -> Outcome {
        let (symbol, effect, code) = self.declare()?;
        if symbol == "do_variable" {
            let doer = self.machine.here()?;
            for (variable, ..) in VARIABLES {
                let xt = variable.xt(self.machine.origin).0;
                self.machine.store(xt, form::save_return())?;
                self.machine
                    .store(xt + 4, Jump::Call(doer).encode(xt + 4))?;
            }
        }
        self.finish_word(code, Kind::Primitive { symbol, effect })
    }

    fn routine(&mut self) -> Outcome {
        let (
            symbol,
            Effect::Fixed {
                inputs: inputs @ 0..=4,
                outputs: outputs @ 0..=4,
            },
            code,
        ) = self.declare()?
        else {
            return Err("a routine takes and gives at most four cells".into());
        };
        let start = self.workshop()?.top;
        self.lay_code_apart(&form::wrapper(start, code, inputs, outputs))?;
        let wrapper = start..self.workshop()?.top;
        self.finish_word(
            start,
            Kind::Routine {
                symbol,
                inputs,
                outputs,
                pure: false,
                wrapper,
            },
        )
    }

    fn pure(&mut self) -> Outcome {
        let Kind::Routine { pure, .. } = &mut self.newest_word()?.kind else {
            return Err("only a routine can be pure".into());
        };
        *pure = true;
        Ok(())
    }

    /// Gives the newest word a symbol, and links the runtime again.
    fn make_external(&mut self) -> Outcome {
        let (symbol, xt) = (
            self.next_name()?,
            Xt(Addr(self.machine.get(Variable::LastXt)?)),
        );
        self.links.externals.insert(symbol, xt);
        for (&id, &at) in &self.links.placed {
            let bytes = self.links.objects.relocate(id, at, |target| {
                Ok(self.links.address(target, &self.dictionary.words))
            })?;
            self.machine.store_bytes(at, &bytes)?;
        }
        Ok(())
    }

    fn vector(&mut self) -> Outcome {
        let name = self.next_name()?;
        self.define(&name, None)?;
        let noop = self.find("NOOP").ok_or("NOOP is not defined yet")?;
        self.finish_word(noop.0, Kind::Code(Addr(0)..Addr(0)))
    }

    fn resolve(&mut self) -> Outcome {
        let (vector, action) = (self.next_word()?, self.next_word()?);
        self.machine
            .store(vector.0, Jump::Branch(action.0).encode(vector.0))
    }

    fn on_machine(&mut self) -> Outcome {
        let (hosted, action) = (self.next_word()?, self.next_word()?);
        self.links.machine_actions.insert(hosted, action);
        Ok(())
    }
}
