//! Loads the library.
//!
//! While the library loads, its code fields and data go at `HERE` as usual, but its headers and
//! bodies are laid apart, where the linker can pick from them.

mod descriptions;
mod tools;

use std::collections::BTreeMap;

use armforth_arm::{Addr, Instruction, Reg};
use armforth_emulator::HOST_CALL_BASE;
use armforth_plain::form::{self, Jump};
use armforth_plain::{Kind, Segment, Word, Xt};
use armforth_source::Source;

use crate::dictionary::IMMEDIATE;
use crate::failure::Outcome;
use crate::glossary::{Comments, Entry};
use crate::layout::{FIXED_START, MOVABLE};
use crate::library::Library;
use crate::machine::Text;
use crate::services::SERVICES;
use crate::session::{Options, Session};
use crate::system::{VARIABLES, Variable};

use tools::IMMEDIATE_TOOLS;
pub use tools::TOOLS;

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
            if index < IMMEDIATE_TOOLS {
                self.change_newest_count(|count| count | IMMEDIATE)?;
            }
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

    fn workshop(&mut self) -> Outcome<&mut Workshop> {
        self.workshop
            .as_mut()
            .ok_or_else(|| "this works only in the library".into())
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

    /// Changes the count byte of the newest header, which also holds its flags.
    fn change_newest_count(&mut self, change: fn(u8) -> u8) -> Outcome {
        let token = Addr(self.machine.get(Variable::LastName)?);
        let count = change(self.machine.byte(token)?);
        self.machine.store_bytes(token, &[count])
    }

    fn newest_word(&mut self) -> Outcome<&mut Word> {
        let xt = Xt(Addr(self.machine.get(Variable::LastXt)?));
        self.dictionary
            .words
            .get_mut(&xt)
            .ok_or_else(|| "there is no word yet".into())
    }
}
