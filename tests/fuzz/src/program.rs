//! A generated program, as a tree that knows enough of the stack's depth to be cut down safely.

use std::collections::HashSet;

/// Definitions in order, `MAIN` last.
#[derive(Clone)]
pub struct Program(pub Vec<Definition>);

/// The source that defines `NAME`, and any `NAME.PART`.
#[derive(Clone)]
pub struct Definition {
    pub name: String,
    pub parts: Vec<Part>,
}

#[derive(Clone)]
pub enum Part {
    /// A Forth word or number that has to stay.
    Word(String),
    /// Code that only pushes a cell, and for which any number could stand.
    Operand(Vec<Part>),
    Block(Block),
}

/// Code for which any other could stand that leaves the stack as deep.
#[derive(Clone)]
pub struct Block {
    /// The depth at its start, counting only its own definition's cells.
    pub depth: usize,
    pub statements: Vec<Statement>,
    /// Whether the code around it has put something on the return stack.
    pub framed: bool,
}

#[derive(Clone)]
pub struct Statement {
    pub parts: Vec<Part>,
    /// The depth after it.
    pub depth: usize,
}

impl Program {
    /// The definitions that `MAIN` needs, one a line.
    pub fn source(&self) -> String {
        let line = |definition: &Definition| words(&definition.parts).join(" ") + "\n";
        self.needed().into_iter().map(line).collect()
    }

    pub fn needed(&self) -> Vec<&Definition> {
        let mut named = HashSet::from(["MAIN"]);
        let mut needed = Vec::new();
        for definition in self.0.iter().rev() {
            if named.contains(definition.name.as_str()) {
                let words = words(&definition.parts);
                named.extend(words.into_iter().flat_map(|word| word.split('.').next()));
                needed.push(definition);
            }
        }
        needed.reverse();
        needed
    }
}

impl Block {
    /// The depth before a statement, or at the end.
    pub fn depth_at(&self, index: usize) -> usize {
        self.statements[..index]
            .last()
            .map_or(self.depth, |statement| statement.depth)
    }

    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.statements
            .iter()
            .flat_map(|statement| words(&statement.parts))
    }
}

/// The text of some parts.
pub fn words(parts: &[Part]) -> Vec<&str> {
    let mut all = Vec::new();
    for part in parts {
        match part {
            Part::Word(word) => all.push(word.as_str()),
            Part::Operand(parts) => all.extend(words(parts)),
            Part::Block(block) => all.extend(block.words()),
        }
    }
    all
}
