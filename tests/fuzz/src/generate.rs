//! Makes a well-formed program from a grammar.
//!
//! It follows the depth of the stack and what is on the return stack, and estimates the run's length,
//! so that every program ends soon, and touches only its own data. A rule that does not fit where
//! it was drawn gives `None`, and another is drawn.

use std::collections::HashMap;

use fastrand::Rng;

use crate::grammar::{Grammar, Rule, weighted};
use crate::numbers::Numbers;
use crate::plan::Plan;
use crate::program::{Block, Definition, Part, Program, Statement, words};

/// About the most Forth words that one call of a generated word runs.
const MOST_COST: u32 = 4000;
/// The most times that a block runs in one call.
const MOST_REPEATS: u32 = 150;
/// The most blocks, and the most families, that lie one inside another.
const MOST_NESTING: usize = 5;
/// How many rules are drawn for one place, before the simplest is used.
const ATTEMPTS: usize = 6;

pub fn program(plan: &Plan, rng: Rng) -> Program {
    let mut generator = Generator::new(plan, rng);
    let mut definitions = generator.given();
    let mut main = vec![generator.step("first", plan.open)];
    let count = [1, 1, 1, 2, 2, 2, 3, 5][generator.rng.usize(..8)];
    let count = plan.idioms.len().max(count);
    let mut idioms: Vec<Option<usize>> = plan.idioms.iter().copied().map(Some).collect();
    idioms.resize(count, None);
    generator.rng.shuffle(&mut idioms);
    for (index, idiom) in idioms.into_iter().enumerate() {
        definitions.push(generator.word(format!("W{index}"), idiom));
        let is_last = index + 1 == count;
        if is_last || idiom.is_some() || generator.rng.bool() {
            definitions.push(generator.driver(format!("TRY{index}")));
            main.push(generator.drive());
        }
    }
    generator.finish(Program(definitions), main)
}

struct Generator {
    grammar: &'static Grammar,
    rng: Rng,
    /// This program's weight for each family of statements, and for each rule of each family.
    /// Many are 0, since what one rule does can stop the optimiser from trying anything on the rest.
    family_weights: Vec<u32>,
    rule_weights: Vec<Vec<u32>>,
    numbers: Numbers,
    /// Whether it must also run in the interactive system, where addresses and stack sizes differ.
    interactive: bool,
    /// The depth that the stack tends towards.
    pressure: usize,
    words: Vec<Word>,
    /// Whether any word so far can throw.
    throws: bool,
    scope: Scope,
}

/// A generated word.
#[derive(Clone, Default)]
struct Word {
    name: String,
    inputs: usize,
    outputs: usize,
    /// The ways to call it.
    calls: &'static [Vec<&'static str>],
    cost: u32,
}

/// Where the generator is in the word that it is writing.
#[derive(Default)]
struct Scope {
    word: Word,
    /// What is on the return stack, with the depth at the end of the block that each surrounds.
    frames: Vec<(&'static str, usize)>,
    locals: usize,
    /// Whether `EXIT` would leave the wrong depth.
    sealed: bool,
    repeats: u32,
    blocks: usize,
    families: usize,
    /// How many more statements it is to have.
    fuel: usize,
}

impl Generator {
    fn new(plan: &Plan, mut rng: Rng) -> Generator {
        let grammar = plan.grammar;
        let mut factor = || [0, 0, 1, 1, 1, 4][rng.usize(..6)];
        let (mut family_weights, mut rule_weights) = (Vec::new(), Vec::new());
        for family in &grammar.families {
            let weight = family.weight.unwrap_or(0) * factor();
            family_weights.push(if plan.open && family.name == "open" {
                10
            } else {
                weight
            });
            rule_weights.push(family.rules.iter().map(|_| factor()).collect());
        }
        Generator {
            grammar,
            pressure: [2, 2, 3, 3, 4, 4, 5, 8, 15][rng.usize(..9)],
            numbers: Numbers::new(rng.fork(), grammar.cell_bits),
            interactive: plan.interactive,
            rng,
            family_weights,
            rule_weights,
            words: Vec::new(),
            throws: false,
            scope: Scope::default(),
        }
    }

    /// The words that the grammar defines: first the dialect's own, which the others may need.
    fn given(&mut self) -> Vec<Definition> {
        let rules = self.rules("supplied").iter().chain(self.rules("given"));
        let define = |rule: &'static Rule| Definition {
            name: rule.template[0].into(),
            parts: self.expand_surely(&rule.template[1..], 0, &Word::default()),
        };
        rules.map(define).collect()
    }

    /// A word of an idiom's family, or else an ordinary one.
    fn word(&mut self, name: String, idiom: Option<usize>) -> Definition {
        let most = self.pressure.min(10);
        let mut word = Word {
            name,
            inputs: self.rng.usize(..=most),
            outputs: self.rng.usize(..=most).max(self.rng.usize(..2)),
            ..Word::default()
        };
        let family = if self.rng.bool() { "colon" } else { "word" };
        let rule = self.draw(idiom.unwrap_or(self.family(family)));
        let fuel = match idiom {
            Some(_) => self.rng.usize(..4),
            None => [1, 2, 3, 4, 6, 6, 10, 20][self.rng.usize(..8)],
        };
        self.enter(word.clone(), fuel);
        let parts = self.expand_surely(&rule.template, 0, &word);
        (word.calls, word.cost) = (&rule.uses, self.scope.word.cost);
        self.words.push(word.clone());
        Definition {
            name: word.name,
            parts,
        }
    }

    /// A word that calls the newest with fresh arguments, and shows its results.
    fn driver(&mut self, name: String) -> Definition {
        let callee = self.words[self.words.len() - 1].clone();
        self.enter(
            Word {
                name: name.clone(),
                ..Word::default()
            },
            0,
        );
        self.scope.sealed = true;
        let mut parts = text([":", &name]);
        parts.extend((0..callee.inputs).map(|_| Part::Operand(text(["ANY"]))));
        let call = &callee.calls[self.rng.usize(..callee.calls.len())];
        parts.extend(self.expand_surely(call, 0, &callee));
        parts.extend(text(vec!["SHOW"; callee.outputs]));
        parts.extend(text([";"]));
        Definition { name, parts }
    }

    /// What `MAIN` does with the newest driver.
    fn drive(&mut self) -> Vec<Part> {
        self.step(
            if self.throws {
                "drive-and-catch"
            } else {
                "drive"
            },
            true,
        )
    }

    fn step(&mut self, family: &str, wanted: bool) -> Vec<Part> {
        let template = &self.draw(self.family(family)).template;
        let word = self.scope.word.clone();
        self.expand_surely(if wanted { template } else { &[] }, 0, &word)
    }

    /// Adds `MAIN`, which takes some steps, then shows the data in use and a cell left on the stack.
    /// What the grammar wants last comes after it.
    fn finish(&mut self, mut program: Program, mut steps: Vec<Vec<Part>>) -> Program {
        let main = |steps: &[Vec<Part>]| {
            let statement = |parts: &Vec<Part>| Statement {
                parts: parts.clone(),
                depth: 0,
            };
            let body = Block {
                depth: 0,
                statements: steps.iter().map(statement).collect(),
                framed: false,
            };
            let parts = [
                text([":", "MAIN", "12345"]),
                vec![Part::Block(body)],
                text(["SHOW", ";"]),
            ];
            Definition {
                name: "MAIN".into(),
                parts: parts.concat(),
            }
        };
        program.0.push(main(&steps));
        let needed = program.needed();
        let is_needed = |rule: &&Rule| needed.iter().any(|it| it.name == rule.template[0]);
        for rule in self.rules("given").iter().filter(is_needed) {
            steps.extend(rule.uses.iter().map(|report| text(report.iter().copied())));
        }
        let mut main = main(&steps);
        for rule in self.rules("last").iter().filter(is_needed) {
            main.parts.extend(text(&rule.template[1..]));
        }
        program.0.pop();
        program.0.push(main);
        program
    }

    fn enter(&mut self, word: Word, fuel: usize) {
        self.scope = Scope {
            word,
            fuel,
            repeats: 1,
            ..Scope::default()
        };
    }

    /// Random statements that take the stack from one depth to another.
    fn block(&mut self, start: usize, end: usize) -> Vec<Statement> {
        let mut statements = Vec::new();
        let mut depth = start;
        let length = match self.scope.blocks {
            1 => self.scope.fuel.div_ceil(2) + 1,
            _ => self.rng.usize(..5),
        };
        for _ in 0..length * ATTEMPTS {
            if statements.len() == length || self.scope.fuel == 0 {
                break;
            }
            let family = match self.rng.usize(..2 * self.pressure) {
                point if point >= self.pressure + depth => self.family("push"),
                _ if depth > self.pressure + 2 => self.family("pop"),
                _ => weighted(&mut self.rng, self.family_weights.iter().copied()),
            };
            if let Some(statement) = self.statement(family, depth) {
                self.scope.fuel = self
                    .scope
                    .fuel
                    .saturating_sub(usize::from(statement.depth <= depth));
                depth = statement.depth;
                statements.push(statement);
            }
        }
        while depth != end {
            let family = self.family(if depth < end { "push" } else { "pop" });
            let simplest = |generator: &mut Generator| {
                generator.apply(&generator.grammar.families[family].rules[0], depth)
            };
            let statement = self.statement(family, depth).or_else(|| simplest(self));
            statements.extend(statement.inspect(|statement| depth = statement.depth));
        }
        statements
    }

    fn statement(&mut self, family: usize, depth: usize) -> Option<Statement> {
        if self.grammar.families[family].name == "call" {
            return self.call(depth);
        }
        let rule = self.draw(family);
        let has_blocks = rule.template.iter().any(|token| token.starts_with('{'));
        if has_blocks && self.scope.blocks >= MOST_NESTING {
            return None;
        }
        self.apply(rule, depth)
    }

    fn apply(&mut self, rule: &'static Rule, depth: usize) -> Option<Statement> {
        let base = depth.checked_sub(rule.takes)?;
        Some(Statement {
            parts: self.expand(&rule.template, base, &self.scope.word.clone())?,
            depth: base + rule.gives,
        })
    }

    fn call(&mut self, depth: usize) -> Option<Statement> {
        let callee = self.rng.choice(&self.words)?.clone();
        let cost = self.scope.word.cost + callee.cost * self.scope.repeats;
        if cost > MOST_COST {
            return None;
        }
        self.scope.word.cost = cost;
        let missing = callee.inputs.saturating_sub(depth);
        let base = depth + missing - callee.inputs;
        let template = self.rng.choice(callee.calls)?;
        let arguments = self.expand(&vec!["<x>"; missing], depth, &callee)?;
        Some(Statement {
            parts: [arguments, self.expand(template, base, &callee)?].concat(),
            depth: base + callee.outputs,
        })
    }

    /// For a template that can only be refused by bad luck.
    fn expand_surely(&mut self, template: &[&'static str], base: usize, word: &Word) -> Vec<Part> {
        let expanded = (0..1000).find_map(|_| self.expand(template, base, word));
        expanded.unwrap_or_else(|| panic!("the template {template:?} never fits"))
    }

    /// Fills in a template. `base` cells lie under those that it works on, and `word` is what its
    /// `NAME`, `in` and `out` refer to.
    fn expand(&mut self, template: &[&'static str], base: usize, word: &Word) -> Option<Vec<Part>> {
        let mut parts = Vec::new();
        let mut tagged: HashMap<&str, Vec<Part>> = HashMap::new();
        let mut pushed = 0;
        for &token in template {
            let name = token
                .strip_prefix('<')
                .and_then(|rest| rest.strip_suffix('>'));
            let name = name.filter(|name| name.starts_with(|c: char| c.is_ascii_lowercase()));
            if let Some(earlier) = tagged.get(token) {
                parts.extend(earlier.clone());
            } else if let Some(name) = name {
                let (family, tag) = name.split_once(':').unwrap_or((name, ""));
                // What the template itself has put on the return stack hides the frames around it.
                let frames = self.scope.frames.len();
                self.scope
                    .frames
                    .extend((pushed > 0).then_some(("hidden", 0)));
                let expansion = self.placeholder(family, base, word);
                self.scope.frames.truncate(frames);
                let mut expansion = expansion?;
                if !tag.is_empty() {
                    expansion = text(words(&expansion));
                    tagged.insert(token, expansion.clone());
                }
                parts.extend(expansion);
            } else if let Some(inside) = token
                .strip_prefix('{')
                .and_then(|rest| rest.strip_suffix('}'))
            {
                parts.push(Part::Block(self.nested(inside, base, word)?));
            } else if let Some(kinds) = token.strip_prefix("on:") {
                let mut frames = self.scope.frames.iter().rev();
                let is_next = |kind| frames.next().is_some_and(|frame| frame.0.starts_with(kind));
                kinds.split(',').all(is_next).then_some(())?;
            } else if let Some(cost) = token.strip_prefix("cost:") {
                let cost = cost.parse::<u32>().expect("a cost") * self.scope.repeats;
                let total = self.scope.word.cost + cost;
                (self.scope.blocks == 0 || total <= MOST_COST).then_some(())?;
                self.scope.word.cost = total;
            } else {
                self.scope.word.cost += self.scope.repeats;
                self.throws |= token == "THROW";
                match token {
                    ">R" | ">R>" | "2>R" | "N>R" | "DO" | "?DO" => pushed += 1,
                    "R>" | "2R>" | "LOOP" | "+LOOP" => pushed -= 1,
                    ";" => (pushed, self.scope.locals) = (0, 0),
                    _ => {}
                }
                parts.push(Part::Word(match token.split('.').next() {
                    Some("NAME") => token.replacen("NAME", &word.name, 1),
                    _ => token.into(),
                }));
            }
        }
        Some(parts)
    }

    /// The block for `{start>end,attribute,...}`.
    fn nested(&mut self, description: &'static str, base: usize, word: &Word) -> Option<Block> {
        let mut attributes = description.split(',');
        let (start, end) = attributes.next()?.split_once('>')?;
        let depth = |term: &str| match term {
            "in" => Some(base + word.inputs),
            "out" => Some(base + word.outputs),
            "exit" => (!self.scope.sealed).then_some(self.scope.word.outputs),
            "leave" => self.scope.frames.last().map(|frame| frame.1),
            number => Some(base + number.parse::<usize>().expect("a depth")),
        };
        let (start, end) = (depth(start)?, depth(end)?);
        let Scope {
            sealed, repeats, ..
        } = self.scope;
        let frames = self.scope.frames.len();
        for attribute in attributes {
            match attribute.parse::<u32>() {
                Ok(times) => self.scope.repeats *= times,
                Err(_) if attribute == "sealed" => self.scope.sealed = true,
                Err(_) => self.scope.frames.push((attribute, end)),
            }
        }
        self.scope.blocks += 1;
        let block = (self.scope.repeats <= MOST_REPEATS).then(|| Block {
            depth: start,
            framed: self.scope.frames.len() > frames,
            statements: self.block(start, end),
        });
        self.scope.blocks -= 1;
        self.scope.frames.truncate(frames);
        (self.scope.sealed, self.scope.repeats) = (sealed, repeats);
        block
    }

    /// What stands for `<name>`: something that only the generator knows, or else a family's rule.
    fn placeholder(&mut self, name: &str, base: usize, word: &Word) -> Option<Vec<Part>> {
        let local = |index| format!("L{index}");
        Some(match name {
            "n" => text([self.numbers.draw()]),
            "built" => (!self.interactive).then(Vec::new)?,
            "deep" => text([self.rng.choice(0..base)?]),
            "drop-inputs" => text(vec!["DROP"; word.inputs]),
            "local" => text([local(self.rng.choice(0..self.scope.locals)?)]),
            "locals" => {
                self.scope.locals = word.inputs;
                [
                    text(["{:"]),
                    text((0..word.inputs).map(local)),
                    text([":}"]),
                ]
                .concat()
            }
            "throws" => {
                self.throws = true;
                Vec::new()
            }
            "unwind" => {
                let undo = |frame: &(&str, _)| {
                    if frame.0.starts_with("loop") {
                        "<unloop>"
                    } else {
                        "<uncell>"
                    }
                };
                let template: Vec<&str> = self.scope.frames.iter().rev().map(undo).collect();
                self.expand(&template, base, word)?
            }
            "x" | "test" => vec![Part::Operand(self.member(name, base, word)?)],
            _ => self.member(name, base, word)?,
        })
    }

    fn member(&mut self, name: &str, base: usize, word: &Word) -> Option<Vec<Part>> {
        let family = self.family(name);
        let attempts = if self.scope.families < self.rng.usize(2..=MOST_NESTING) {
            ATTEMPTS
        } else {
            0
        };
        self.scope.families += 1;
        let drawn = (0..attempts).find_map(|_| {
            let rule = self.draw(family);
            self.expand(&rule.template, base, word)
        });
        let simplest = &self.grammar.families[family].rules[0];
        let parts = drawn.or_else(|| self.expand(&simplest.template, base, word));
        self.scope.families -= 1;
        parts
    }

    fn draw(&mut self, family: usize) -> &'static Rule {
        let index = weighted(&mut self.rng, self.rule_weights[family].iter().copied());
        &self.grammar.families[family].rules[index]
    }

    fn family(&self, name: &str) -> usize {
        let index = self.grammar.find(name);
        index.unwrap_or_else(|| panic!("{} has no family `{name}`", self.grammar.dialect))
    }

    fn rules(&self, family: &str) -> &'static [Rule] {
        &self.grammar.families[self.family(family)].rules
    }
}

fn text(words: impl IntoIterator<Item = impl ToString>) -> Vec<Part> {
    words
        .into_iter()
        .map(|word| Part::Word(word.to_string()))
        .collect()
}
