//! Loads the library, and provides the words that it is started with.
//!
//! While the library loads, its code fields and data go at `HERE` as usual, but its headers and
//! bodies are laid apart, where the linker can pick from them. `docs/library.md` lists the tools.

use std::collections::BTreeMap;

use armforth_arm::{Addr, Instruction, Reg};
use armforth_emulator::HOST_CALL_BASE;
use armforth_plain::form::{self, Jump};
use armforth_plain::{Effect, Kind, Segment, Word, Xt};
use armforth_riscos::latin1;
use armforth_source::Source;

use crate::dictionary::{IMMEDIATE, Name};
use crate::failure::Outcome;
use crate::glossary::{Comments, Entry};
use crate::layout::{FIXED_START, MOVABLE};
use crate::library::Library;
use crate::machine::Text;
use crate::objects::Target;
use crate::services::{SERVICES, Service, go_on};
use crate::session::{Options, Session};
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
const IMMEDIATE_TOOLS: usize = 5;

/// The state of a library that is being loaded.
pub struct Workshop {
    /// The next free address for headers and bodies.
    pub top: Addr,
    /// The dictionary pointer, while a body is being laid apart.
    front: Option<Addr>,
    /// With 16-bit cells, the dictionary pointer of the area that is not in use: in or below the window.
    other_area: Option<Addr>,
    files: &'static [(&'static str, &'static str)],
    /// The file that `LIBRARY` has asked for, which is read after the current line.
    wanted: Option<String>,
    /// The stack pointer at `:`.
    depth: Addr,
    /// The comments of each header that has any, by name token.
    comments: BTreeMap<Addr, Comments>,
    /// The first such header of each word, and of each dual word.
    first_names: BTreeMap<(Xt, bool), Addr>,
    /// The file that each header is in.
    files_of: BTreeMap<Addr, String>,
}

/// Loads the library whose first file is `root`.
pub fn compile(
    root: &str,
    narrow: bool,
    files: &'static [(&str, &str)],
    objects: &[(&str, &[u8])],
) -> Outcome<(Library, Vec<Entry>)> {
    let origin = if narrow { form::WINDOW } else { FIXED_START };
    let mut session = Session::empty(
        origin,
        Options {
            budget: u64::MAX,
            ..Options::default()
        },
    );
    session.workshop = Some(Workshop {
        top: MOVABLE.start,
        front: None,
        other_area: narrow.then_some(FIXED_START),
        files,
        wanted: None,
        depth: Addr(0),
        comments: BTreeMap::new(),
        first_names: BTreeMap::new(),
        files_of: BTreeMap::new(),
    });
    for (name, file) in objects {
        session.links.objects.add(name, file)?;
    }
    let interpret = session.boot()?;
    session.load(root, interpret)?;
    session.seal()
}

impl Session {
    /// Lays the runtime, the shared variables and the tools, and gives `INTERPRET`.
    fn boot(&mut self) -> Outcome<Xt> {
        for id in self.links.objects.ids().collect::<Vec<_>>() {
            let size = self.links.objects.section(id).size;
            let at = self.lay_apart(&vec![0; size as usize])?;
            self.links.placed.insert(id, at);
        }
        self.links.finished = self.lay_stub(0)?;

        let origin = self.machine.origin;
        let (last, _, cells) = VARIABLES[VARIABLES.len() - 1];
        self.machine
            .set(Variable::Dp, last.xt(origin).data() + 4 * cells)?;
        self.machine.set(Variable::DpLimit, MOVABLE.end)?;
        self.machine.set_text(
            Variable::LibraryBounds,
            Text {
                at: MOVABLE.start,
                length: MOVABLE.end.0,
            },
        )?;
        self.empty_stacks()?;
        for (variable, name, _) in VARIABLES {
            self.add_word(variable.xt(origin), name.into(), Kind::Data { end: origin });
        }

        let wordlists = [
            Variable::KernelWordlist,
            Variable::SharedWordlist,
            Variable::ForthWordlist,
        ];
        let [kernel, shared, forth] = wordlists.map(|wordlist| self.machine.address(wordlist));
        self.machine.store(forth + 4, shared)?;
        self.set_order(&[kernel, shared, forth])?;

        for (index, (name, _)) in TOOLS.iter().enumerate() {
            self.lay_header(name.as_bytes().to_vec(), None, 0)?;
            self.lay_hosted(SERVICES.len() + index)?;
            let token = Addr(self.machine.get(Variable::LastName)?);
            let count = self.machine.byte(token)?
                | if index < IMMEDIATE_TOOLS {
                    IMMEDIATE
                } else {
                    0
                };
            self.machine.store_bytes(token, &[count])?;
        }
        Ok(Xt(self.lay_stub(1)?))
    }

    /// Sets the search order, and makes its first wordlist current.
    fn set_order(&mut self, wordlists: &[Addr]) -> Outcome {
        let mut cells: Vec<u8> = wordlists
            .iter()
            .flat_map(|wordlist| wordlist.0.to_le_bytes())
            .collect();
        cells.resize(4 * crate::system::MAX_ORDER as usize, 0);
        self.machine
            .store_bytes(self.machine.address(Variable::Context), &cells)?;
        self.machine
            .set(Variable::OrderLength, wordlists.len() as u32)?;
        self.machine.set(Variable::Current, wordlists[0])
    }

    fn load(&mut self, name: &str, interpret: Xt) -> Outcome {
        let text = self
            .workshop()?
            .files
            .iter()
            .find(|(file, _)| *file == name)
            .map(|(_, text)| *text);
        let text =
            text.ok_or_else(|| self.locate(format!("the library has no file {name}").into()))?;
        let source = Source::decode(name, text.as_bytes()).map_err(|error| error.to_string())?;
        let id = self.files.open(source, None)?;
        for number in 0.. {
            let Some(line) = self.files.read(&mut self.machine, id, number)? else {
                break;
            };
            self.machine.set_text(Variable::Source, line)?;
            self.machine.set(Variable::In, 0u32)?;
            self.run(interpret)?;
            if let Some(inner) = self.workshop()?.wanted.take() {
                self.load(&inner, interpret)?;
            }
        }
        if self.open.is_some() || self.machine.register(form::DSP) != crate::layout::DATA_STACK.end
        {
            return Err(self.locate(
                "the file ends inside a definition, or leaves something on the stack".into(),
            ));
        }
        self.files.close(id);
        Ok(())
    }

    /// Saves the library, with the search order that a user starts with.
    fn seal(mut self) -> Outcome<(Library, Vec<Entry>)> {
        let kernel = self.machine.address(Variable::KernelWordlist);
        // Naming a vocabulary replaces the first wordlist. Only fig's vocabularies go on to FORTH.
        let copies = if self.machine.get(Variable::FigSearch)? == 0 {
            2
        } else {
            1
        };
        self.set_order(&[self.machine.address(Variable::ForthWordlist); 2][..copies])?;
        self.machine.store(kernel, 0u32)?;
        let newest = Addr(
            self.machine
                .cell(self.machine.address(Variable::ForthWordlist))?,
        );
        self.machine.set(Variable::LastName, newest)?;
        self.machine.set(
            Variable::LastXt,
            self.machine.cell(newest - crate::dictionary::XT)?,
        )?;

        let (end, top) = (self.machine.lay(&[])?, self.workshop()?.top);
        crate::capture::measure_data(&mut self.dictionary.words, &[], self.machine.origin..end);
        let below = self.workshop()?.other_area.unwrap_or(FIXED_START);
        crate::capture::measure_data(&mut self.dictionary.words, &[], FIXED_START..below);
        let glossary = self.glossary(kernel)?;
        let segment = |start: Addr, end: Addr| -> Outcome<Segment> {
            Ok(Segment {
                start,
                contents: self
                    .machine
                    .bytes(Text {
                        at: start,
                        length: end - start,
                    })?
                    .to_vec(),
            })
        };
        let library = Library {
            fixed: segment(FIXED_START, end)?,
            origin: self.machine.origin,
            movable: segment(MOVABLE.start, top)?,
            names: self
                .dictionary
                .names()
                .iter()
                .filter(|name| name.wordlist != kernel)
                .cloned()
                .collect(),
            words: self.dictionary.words.into_iter().collect(),
            links: self.links,
        };
        Ok((library, glossary))
    }

    /// The words that a user can reach, but for shared ones that the dialect has hidden.
    fn glossary(&self, kernel: Addr) -> Outcome<Vec<Entry>> {
        let [shared, forth] = [Variable::SharedWordlist, Variable::ForthWordlist]
            .map(|wordlist| self.machine.address(wordlist));
        let mut entries = Vec::new();
        for name in self
            .dictionary
            .names()
            .iter()
            .filter(|name| name.wordlist != kernel)
        {
            let vocabulary = self.vocabulary_name(name.wordlist);
            let reachable = |title: &str| {
                self.dictionary
                    .named(title.as_bytes())
                    .any(|header| header.wordlist != kernel && header.xt.data() == name.wordlist)
            };
            let hidden = name.wordlist == shared
                && self
                    .dictionary
                    .named(&name.text)
                    .any(|other| other.wordlist == forth);
            if hidden || !vocabulary.is_none_or(reachable) {
                continue;
            }
            // A word's twin for 16-bit addresses has no line of its own, and stands for the shared word.
            let twin = self
                .dictionary
                .named(&name.text)
                .find(|other| other.wordlist == shared && self.comments_of(name).is_none());
            let described = twin.unwrap_or(name);
            let comments = self.comments_of(described).cloned().unwrap_or_default();
            entries.push(Entry {
                name: latin1::decode(&name.text),
                vocabulary: vocabulary.map(str::to_owned),
                effect: comments.effect,
                description: comments.description,
                immediate: self.machine.byte(name.token)? & IMMEDIATE != 0,
                file: self
                    .workshop
                    .as_ref()
                    .and_then(|workshop| workshop.files_of.get(&described.token))
                    .cloned()
                    .unwrap_or_default(),
            });
        }
        Ok(entries)
    }

    /// A header's own comments or, if it has none, the first that its word was given.
    fn comments_of(&self, name: &Name) -> Option<&Comments> {
        let workshop = self.workshop.as_ref()?;
        let first = || workshop.first_names.get(&(name.xt, name.is_dual()));
        workshop
            .comments
            .get(&name.token)
            .or_else(|| workshop.comments.get(first()?))
    }

    fn workshop(&mut self) -> Outcome<&mut Workshop> {
        self.workshop
            .as_mut()
            .ok_or_else(|| "this works only in the library".into())
    }

    /// Files the newest header's comments, and refuses a name that its wordlist already has.
    pub(crate) fn describe(&mut self, comments: Comments) -> Outcome {
        let newest = self.dictionary.names().last().ok_or("there is no header")?;
        let (kernel, shared) = (
            self.machine.address(Variable::KernelWordlist),
            self.machine.address(Variable::SharedWordlist),
        );
        let clashes =
            |older: Addr| older == newest.wordlist || (older, newest.wordlist) == (shared, kernel);
        if self
            .dictionary
            .named(&newest.text)
            .skip(1)
            .any(|older| clashes(older.wordlist))
        {
            return Err(format!(
                "the library already has a word called {}",
                latin1::decode(&newest.text)
            )
            .into());
        }
        let (token, word, file) = (
            newest.token,
            (newest.xt, newest.is_dual()),
            self.files.name().to_owned(),
        );
        let workshop = self.workshop()?;
        workshop.files_of.insert(token, file);
        if !comments.effect.is_empty() {
            workshop.comments.insert(token, comments);
            workshop.first_names.entry(word).or_insert(token);
        }
        Ok(())
    }

    pub(crate) fn lay_apart(&mut self, bytes: &[u8]) -> Outcome<Addr> {
        let at = self.workshop()?.top;
        self.workshop()?.top = (at + bytes.len() as u32).align_up(4);
        self.machine.store_bytes(at, bytes)?;
        Ok(at)
    }

    /// In the library, moves the dictionary pointer to where bodies go.
    pub(crate) fn go_apart(&mut self) -> Outcome {
        let Some(workshop) = &mut self.workshop else {
            return Ok(());
        };
        workshop.front = Some(self.machine.here()?);
        self.machine.set(Variable::Dp, workshop.top)
    }

    /// In the library, moves it back.
    pub(crate) fn come_back(&mut self) -> Outcome {
        if let Some(workshop) = &mut self.workshop
            && let Some(front) = workshop.front.take()
        {
            workshop.top = self.machine.here()?;
            self.machine.set(Variable::Dp, front)?;
        }
        Ok(())
    }

    fn lay_code_apart(&mut self, instructions: &[Instruction]) -> Outcome<Addr> {
        self.lay_apart(
            &instructions
                .iter()
                .flat_map(|&instruction| form::cell(instruction).to_le_bytes())
                .collect::<Vec<u8>>(),
        )
    }

    /// Lays the code that asks for a service. It has a frame, so that the service can call Forth.
    fn lay_stub(&mut self, service: usize) -> Outcome<Addr> {
        let call = Instruction::swi(HOST_CALL_BASE + service as u32);
        self.lay_code_apart(&[
            Instruction::push(Reg::SP, Reg::LR),
            call,
            Instruction::pop(Reg::SP, Reg::PC),
        ])
    }

    fn lay_hosted(&mut self, service: usize) -> Outcome {
        let stub = self.lay_stub(service)?;
        self.finish_word(stub, Kind::Hosted)
    }

    /// Gives the newest header's word its code field and its kind.
    fn finish_word(&mut self, code: Addr, kind: Kind) -> Outcome {
        self.machine.lay_jump(Jump::Branch(code))?;
        self.newest_word()?.kind = kind;
        Ok(())
    }

    fn newest_word(&mut self) -> Outcome<&mut Word> {
        let xt = Xt(Addr(self.machine.get(Variable::LastXt)?));
        self.dictionary
            .words
            .get_mut(&xt)
            .ok_or_else(|| "there is no word yet".into())
    }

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
        self.toggle_smudge()?;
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
        let token = Addr(self.machine.get(Variable::LastName)?);
        self.machine.store_bytes(
            token,
            &[self.machine.byte(token)? & !crate::dictionary::SMUDGE],
        )?;
        self.machine.set(Variable::State, 0u32)
    }

    fn toggle_smudge(&mut self) -> Outcome {
        let token = Addr(self.machine.get(Variable::LastName)?);
        self.machine.store_bytes(
            token,
            &[self.machine.byte(token)? ^ crate::dictionary::SMUDGE],
        )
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
