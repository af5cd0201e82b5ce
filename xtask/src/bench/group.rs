//! The groups of benchmarks, each of which has a table, and the filter that chooses among them.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::ValueEnum;

use super::pair::{self, Pair};

/// Programs whose ratios are averaged together.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Group {
    Kernels,
    Cliffs,
    Apps,
    /// The kernels again, built into the interactive system.
    Mode4,
}

impl Group {
    pub fn title(self) -> &'static str {
        match self {
            Group::Kernels => "Kernels",
            Group::Cliffs => "Cliffs",
            Group::Apps => "Applications",
            Group::Mode4 => "Kernels built into mode 4",
        }
    }

    /// The most that the geometric mean of its ratios may be, and the most that any one may.
    pub fn targets(self) -> (f64, f64) {
        match self {
            Group::Kernels => (0.85, 1.15),
            Group::Cliffs => (1.0, 1.3),
            Group::Apps => (1.0, 1.2),
            Group::Mode4 => (1.1, 1.6),
        }
    }

    pub fn folder(self) -> PathBuf {
        match self {
            Group::Kernels | Group::Mode4 => pair::folder(),
            Group::Cliffs => pair::folder().join("cliffs"),
            Group::Apps => pair::folder().join("apps"),
        }
    }
}

/// The programs that a filter names, in the groups that it names. To name none is to name all.
pub fn chosen(filter: &[String]) -> Result<Vec<(Group, Vec<Pair>)>> {
    let (mut groups, mut names) = (Vec::new(), Vec::new());
    for word in filter {
        match Group::from_str(word, true) {
            Ok(group) => groups.push(group),
            Err(_) => names.push(word),
        }
    }
    if groups.is_empty() {
        groups.extend(Group::value_variants());
    }
    let mut chosen = Vec::new();
    for group in groups {
        let mut pairs = Pair::all_in(&group.folder())?;
        pairs.retain(|pair| names.is_empty() || names.contains(&&pair.name));
        if !pairs.is_empty() {
            chosen.push((group, pairs));
        }
    }
    for name in names {
        let mut pairs = chosen.iter().flat_map(|(_, pairs)| pairs);
        ensure!(
            pairs.any(|pair| pair.name == *name),
            "`{name}` is neither a group nor a benchmark in the groups chosen"
        );
    }
    Ok(chosen)
}
