//! Decides which statements are assembled: macros, repetition, conditions and included files.

use std::collections::HashMap;
use std::rc::Rc;

use super::cursor::Cursor;
use super::error::Place;
use super::macros::{Bindings, Macro, argument, squeeze, substitute};
use super::source::{Statement, split};
use super::{AssembleError, Fallible, Program, Resolver};

/// How deeply macros, repetitions and included files may nest.
const MAX_DEPTH: usize = 100;

/// How many bytes of statements may be read once everything is expanded.
const MAX_EXPANSION: usize = 32 << 20;

/// What each statement and each repetition counts for beyond its text.
const OVERHEAD: usize = 16;

pub(super) struct Expander<'a> {
    program: &'a mut Program,
    resolver: &'a Resolver<'a>,
    macros: HashMap<String, Rc<Macro>>,
    /// How many macros have been called, which is the value of `\@`.
    calls: usize,
    depth: usize,
    expanded: usize,
}

/// What happens after a statement.
#[derive(Clone, Copy, PartialEq)]
enum Flow {
    Next,
    ExitMacro,
    End,
}

/// An `.if` whose `.endif` has not been reached.
struct Conditional {
    place: Place,
    /// Whether this arm is assembled.
    active: bool,
    /// Whether it is too late for any later arm to be.
    settled: bool,
}

/// A failure in this statement, or in one that it led to.
enum Failure {
    Here(String),
    Deeper(AssembleError),
}

impl From<String> for Failure {
    fn from(message: String) -> Failure {
        Failure::Here(message)
    }
}

impl From<AssembleError> for Failure {
    fn from(error: AssembleError) -> Failure {
        Failure::Deeper(error)
    }
}

impl<'a> Expander<'a> {
    pub fn new(program: &'a mut Program, resolver: &'a Resolver<'a>) -> Expander<'a> {
        Expander {
            program,
            resolver,
            macros: HashMap::new(),
            calls: 0,
            depth: 0,
            expanded: 0,
        }
    }

    /// Assembles a whole file, which `from` included.
    pub fn file(
        &mut self,
        name: &str,
        text: &str,
        from: Option<&Place>,
    ) -> Result<(), AssembleError> {
        let start = Place {
            from: from.cloned().map(Rc::new),
            ..Place::start_of(name)
        };
        self.spend(text.len()).map_err(|why| start.error(why))?;
        let mut statements = Vec::new();
        split(text, start, &mut statements)?;
        self.run(&statements).map(drop)
    }

    fn run(&mut self, mut statements: &[Statement]) -> Result<Flow, AssembleError> {
        let mut conditionals = Vec::new();
        while let Some(statement) = statements.split_off_first() {
            self.depth += 1;
            let outcome = self.statement(statement, &mut statements, &mut conditionals);
            self.depth -= 1;
            match outcome {
                Ok(Flow::Next) => {}
                Ok(leaving) => return Ok(leaving),
                Err(Failure::Here(why)) => return Err(statement.place.error(why)),
                Err(Failure::Deeper(error)) => return Err(error),
            }
        }
        match conditionals.last() {
            Some(open) => Err(open.place.error("this `.if` has no `.endif`")),
            None => Ok(Flow::Next),
        }
    }

    /// Obeys one statement. One that opens a block takes the block from `following`.
    fn statement(
        &mut self,
        statement: &Statement,
        following: &mut &[Statement],
        conditionals: &mut Vec<Conditional>,
    ) -> Result<Flow, Failure> {
        if self.depth > MAX_DEPTH {
            return Err(
                format!("macros and included files nest more than {MAX_DEPTH} deep").into(),
            );
        }
        self.spend(statement.text.len())?;
        self.program.place = statement.place.clone();
        let active = conditionals.last().is_none_or(|innermost| innermost.active);
        let mut cursor = Cursor::new(&statement.text);
        while let Some(label) = cursor.label() {
            if active {
                self.program.label(label)?;
            }
        }
        let whole = cursor;
        let keyword = cursor.word().to_ascii_lowercase();
        if self.conditional(&keyword, cursor, active, conditionals)? || !active || whole.at_end() {
            return Ok(Flow::Next);
        }
        match &*keyword {
            ".macro" => self.define(cursor, block(following, &[".macro"], ".endm")?)?,
            ".purgem" => {
                let name = cursor.name()?.to_ascii_lowercase();
                self.macros
                    .remove(&name)
                    .ok_or(format!("there is no macro `{name}`"))?;
            }
            ".rept" | ".irp" | ".irpc" => {
                let body = block(following, &[".rept", ".irp", ".irpc"], ".endr")?;
                return self.repeat(&keyword, cursor, body, &statement.place);
            }
            ".endm" | ".endr" => return Err(format!("this `{keyword}` closes nothing").into()),
            ".exitm" if statement.place.from.is_none() => {
                return Err("`.exitm` is outside any macro".to_owned().into());
            }
            ".exitm" => return Ok(Flow::ExitMacro),
            ".end" => return Ok(Flow::End),
            ".include" => {
                let name = cursor.quoted()?;
                cursor.expect_end()?;
                let text =
                    (self.resolver)(name).ok_or(format!("cannot find `{name}` to include"))?;
                self.file(name, &text, Some(&statement.place))?;
            }
            _ => match self.macros.get(&keyword).cloned() {
                Some(called) => {
                    let arguments = squeeze(cursor.rest());
                    let bindings = called.bind(&mut Cursor::new(&arguments))?;
                    self.calls += 1;
                    return self
                        .expand(&called.body, &bindings, self.calls - 1, &statement.place)
                        .map(leave_macro);
                }
                None => self.program.statement(whole)?,
            },
        }
        Ok(Flow::Next)
    }

    fn define(&mut self, mut cursor: Cursor, body: &[Statement]) -> Fallible {
        let name = cursor.name()?.to_ascii_lowercase();
        self.spend(body.iter().map(|statement| statement.text.len()).sum())?;
        match self.macros.insert(
            name.clone(),
            Rc::new(Macro::new(&mut Cursor::new(&squeeze(cursor.rest())), body)?),
        ) {
            Some(_) => Err(format!("the macro `{name}` is already defined")),
            None => Ok(()),
        }
    }

    fn repeat(
        &mut self,
        keyword: &str,
        mut cursor: Cursor,
        body: &[Statement],
        place: &Place,
    ) -> Result<Flow, Failure> {
        if keyword == ".rept" {
            let count = self.program.constant(&mut cursor)?;
            cursor.expect_end()?;
            return self.each(0..count, |this, _| Ok(this.run(body)?));
        }
        let name = cursor.name()?;
        cursor.eat(",");
        let arguments = squeeze(cursor.rest());
        let mut cursor = Cursor::new(&arguments);
        let mut values = Vec::new();
        while !cursor.at_end() {
            let value = argument(&mut cursor)?;
            if keyword == ".irpc" {
                values.extend(value.split_inclusive(|_| true));
            } else {
                values.push(value);
            }
            cursor.eat(",");
        }
        if values.is_empty() {
            values.push("");
        }
        let serial = self.calls;
        self.each(values, |this, value| {
            this.expand(body, &[(name, value)], serial, place)
        })
    }

    /// Runs `pass` for each item, until one leaves.
    fn each<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        pass: impl Fn(&mut Self, T) -> Result<Flow, Failure>,
    ) -> Result<Flow, Failure> {
        for item in items {
            self.spend(0)?;
            match pass(self, item)? {
                Flow::Next => {}
                leaving => return Ok(leave_macro(leaving)),
            }
        }
        Ok(Flow::Next)
    }

    /// Assembles `body` with its parameters replaced.
    fn expand(
        &mut self,
        body: &[Statement],
        bindings: &Bindings,
        serial: usize,
        caller: &Place,
    ) -> Result<Flow, Failure> {
        let from = Some(Rc::new(caller.clone()));
        let mut statements = Vec::with_capacity(body.len());
        for statement in body {
            let place = Place {
                from: from.clone(),
                ..statement.place.clone()
            };
            let text =
                substitute(&statement.text, bindings, serial).map_err(|why| place.error(why))?;
            self.spend(text.len())?;
            // A quoted argument can bring in semicolons.
            if text.contains([';', '\'', '@']) {
                split(&text, place, &mut statements)?;
            } else {
                statements.push(Statement { text, place });
            }
        }
        Ok(self.run(&statements)?)
    }

    /// Obeys `.if` and its relations, and tells whether this was one.
    fn conditional(
        &mut self,
        keyword: &str,
        cursor: Cursor,
        active: bool,
        open: &mut Vec<Conditional>,
    ) -> Fallible<bool> {
        if let Some(test) = keyword.strip_prefix(".if") {
            let holds = active && self.test(test, cursor)?;
            open.push(Conditional {
                place: self.program.place.clone(),
                active: holds,
                settled: holds || !active,
            });
        } else if matches!(keyword, ".else" | ".elseif" | ".endif") {
            let mut innermost = open.pop().ok_or(format!("this `{keyword}` has no `.if`"))?;
            if keyword != ".elseif" {
                cursor.expect_end()?;
            }
            if keyword != ".endif" {
                innermost.active =
                    !innermost.settled && (keyword == ".else" || self.test("", cursor)?);
                innermost.settled |= innermost.active;
                open.push(innermost);
            }
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// Whether the condition of `.if<test>` holds.
    fn test(&mut self, test: &str, mut cursor: Cursor) -> Fallible<bool> {
        let holds = match test {
            "b" | "nb" => return Ok(cursor.at_end() == (test == "b")),
            "c" | "nc" => {
                let (left, right) = cursor
                    .rest()
                    .split_once(',')
                    .ok_or("expected two texts with a comma between them")?;
                return Ok((squeeze(left) == squeeze(right)) == (test == "c"));
            }
            "eqs" | "nes" => {
                let left = cursor.string()?;
                cursor.expect(",")?;
                (left == cursor.string()?) == (test == "eqs")
            }
            "def" | "ndef" | "notdef" => {
                self.program.symbols.is_defined(cursor.name()?) == (test == "def")
            }
            "" | "ne" => self.program.constant(&mut cursor)? != 0,
            "eq" => self.program.constant(&mut cursor)? == 0,
            "lt" => self.program.constant(&mut cursor)? < 0,
            "le" => self.program.constant(&mut cursor)? <= 0,
            "gt" => self.program.constant(&mut cursor)? > 0,
            "ge" => self.program.constant(&mut cursor)? >= 0,
            _ => return Err(format!("unknown directive `.if{test}`")),
        };
        cursor.expect_end().map(|()| holds)
    }

    fn spend(&mut self, bytes: usize) -> Fallible {
        self.expanded += bytes + OVERHEAD;
        if self.expanded > MAX_EXPANSION {
            return Err(format!(
                "the source expands to more than {} MB",
                MAX_EXPANSION >> 20
            ));
        }
        Ok(())
    }
}

/// `.exitm` leaves only the innermost macro or repetition.
fn leave_macro(flow: Flow) -> Flow {
    if flow == Flow::ExitMacro {
        Flow::Next
    } else {
        flow
    }
}

/// Takes from `following` the statements up to the `closer` that matches an opener just read.
fn block<'s>(
    following: &mut &'s [Statement],
    openers: &[&str],
    closer: &str,
) -> Fallible<&'s [Statement]> {
    let mut depth = 0;
    for (index, statement) in following.iter().enumerate() {
        let mut cursor = Cursor::new(&statement.text);
        let labels = std::iter::from_fn(|| cursor.label()).count();
        let keyword = cursor.word();
        if openers
            .iter()
            .any(|opener| keyword.eq_ignore_ascii_case(opener))
        {
            depth += 1;
        } else if keyword.eq_ignore_ascii_case(closer) {
            if depth == 0 && labels > 0 {
                return Err(format!(
                    "put the label before this block's `{closer}` in a statement of its own"
                ));
            } else if depth == 0 {
                let body = &following[..index];
                *following = &following[index + 1..];
                return Ok(body);
            }
            depth -= 1;
        }
    }
    Err(format!("this block has no `{closer}`"))
}
