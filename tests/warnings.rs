//! Each `warnings/*/NAME.fth` must get the warnings that it marks, and no others, from `check` and at every level.
//!
//! A line that ends in `\ warns: TEXT` must have a warning that points at it and has that text.

use armforth::{Diagnostic, Input, Level};
use armforth_tests::{Case, LEVELS};
use libtest_mimic::Failed;

pub fn check(case: &Case) -> Result<(), Failed> {
    let source = || [Input::File(case.path.clone())];
    compare(case, case.build(Level::Plain).check(source())?)?;
    LEVELS
        .into_iter()
        .try_for_each(|level| compare(case, case.build(level).build(source())?.warnings))
}

fn compare(case: &Case, warnings: Vec<Diagnostic>) -> Result<(), Failed> {
    let mut reports: Vec<String> = warnings
        .iter()
        .map(|warning| format!("{warning:#}"))
        .collect();
    let mut faults = Vec::new();
    for (line, number) in case.text.lines().zip(1..) {
        let Some((_, text)) = line.split_once("\\ warns: ") else {
            continue;
        };
        let place = format!(".fth:{number}:");
        match reports
            .iter()
            .position(|report| report.contains(&place) && report.contains(text))
        {
            Some(index) => drop(reports.remove(index)),
            None => faults.push(format!("line {number} has no warning that says: {text}")),
        }
    }
    faults.extend(
        reports
            .iter()
            .map(|report| format!("not expected: {report}")),
    );
    if faults.is_empty() {
        Ok(())
    } else {
        Err(faults.join("\n").into())
    }
}
