//! Reads the files in `grammar/`, whose notation `grammar/README.md` describes.

use std::sync::LazyLock;

use fastrand::Rng;

macro_rules! files {
    ($($name:literal),*) => { &[$(include_str!(concat!("../grammar/", $name, ".txt"))),*] };
}

/// Each dialect with its share of the programs, its cell's width and its own files.
static GRAMMARS: LazyLock<Vec<Grammar>> = LazyLock::new(|| {
    #[rustfmt::skip]
    let dialects: [(&str, u32, u32, &[&str]); 6] = [
        ("forth2012",  5, 32, files!["forth2012", "recursion", "machine", "wide", "forth2012-idioms"]),
        ("armforth",   3, 32, files!["armforth", "classic", "recursion", "machine", "wide", "armforth-idioms"]),
        ("forth-in-c", 1, 32, files!["forth-in-c", "classic", "recursion", "machine", "wide"]),
        ("atkinson",   1, 32, files!["armforth", "classic", "recursion", "wide", "armforth-idioms"]),
        ("forth79",    1, 16, files!["narrow", "forth79", "classic"]),
        ("fig",        1, 16, files!["narrow", "fig", "classic", "recursion"]),
    ];
    let read = |(dialect, share, cell_bits, own)| Grammar::read(dialect, share, cell_bits, own);
    dialects.map(read).into()
});

const COMMON: &[&str] = files![
    "data",
    "expressions",
    "statements",
    "words",
    "reals",
    "coroutines",
    "addresses",
    "tokens"
];

/// How the name of a family starts if its rules are the words of an idiom.
pub const IDIOM: &str = "idiom:";

/// What the programs of one dialect can contain.
pub struct Grammar {
    pub dialect: &'static str,
    share: u32,
    pub cell_bits: u32,
    pub families: Vec<Family>,
}

/// Rules that can stand in the same place.
pub struct Family {
    pub name: &'static str,
    /// For a family of statements, how often it is drawn on.
    pub weight: Option<u32>,
    pub rules: Vec<Rule>,
}

/// One line of a family.
pub struct Rule {
    /// For a statement, the cells that it needs on the stack.
    pub takes: usize,
    /// For a statement, the cells that it leaves in their place.
    pub gives: usize,
    pub template: Template,
    /// What follows each `=>`.
    pub uses: Vec<Template>,
}

pub type Template = Vec<&'static str>;

impl Grammar {
    pub fn choose(rng: &mut Rng) -> &'static Grammar {
        &GRAMMARS[weighted(rng, GRAMMARS.iter().map(|grammar| grammar.share))]
    }

    /// The index of a family.
    pub fn find(&self, name: &str) -> Option<usize> {
        self.families.iter().position(|family| family.name == name)
    }

    /// The indices of the families that are idioms.
    pub fn idioms(&self) -> Vec<usize> {
        let is_idiom = |&index: &usize| self.families[index].name.starts_with(IDIOM);
        (0..self.families.len()).filter(is_idiom).collect()
    }

    fn read(dialect: &'static str, share: u32, cell_bits: u32, own: &[&'static str]) -> Grammar {
        let mut grammar = Grammar {
            dialect,
            share,
            cell_bits,
            families: Vec::new(),
        };
        let mut current = 0;
        let lines = COMMON.iter().chain(own).flat_map(|file| file.lines());
        for line in lines.filter(|line| !line.is_empty() && !line.starts_with('\\')) {
            match line.strip_prefix("== ") {
                Some(heading) => current = grammar.open(heading),
                None => grammar.families[current].add(line),
            }
        }
        grammar
    }

    /// The index of the family that a heading starts or adds to.
    fn open(&mut self, heading: &'static str) -> usize {
        let (name, weight) = heading.split_once(' ').unwrap_or((heading, ""));
        self.find(name).unwrap_or_else(|| {
            self.families.push(Family {
                name,
                weight: weight.parse().ok(),
                rules: Vec::new(),
            });
            self.families.len() - 1
        })
    }
}

impl Family {
    fn add(&mut self, line: &'static str) {
        let mut tokens: Vec<&str> = line.split_whitespace().collect();
        let mut count = || {
            tokens
                .remove(0)
                .parse()
                .expect("a statement starts with its effect")
        };
        let (takes, gives) = if self.weight.is_some() {
            (count(), count())
        } else {
            (0, 0)
        };
        for choice in tokens.split(|&token| token == "|") {
            let mut templates = choice.split(|&token| token == "=>").map(<[_]>::to_vec);
            self.rules.push(Rule {
                takes,
                gives,
                template: templates.next().unwrap_or_default(),
                uses: templates.collect(),
            });
        }
    }
}

/// An index, each as likely as its weight makes it. It is 0 if they are all 0.
pub fn weighted(rng: &mut Rng, mut weights: impl Iterator<Item = u32> + Clone) -> usize {
    let point = rng.u32(..weights.clone().sum::<u32>().max(1));
    let mut total = 0;
    let reached = |weight| {
        total += weight;
        total > point
    };
    weights.position(reached).unwrap_or(0)
}
