//! Each `errors/*/NAME.fth` must fail to build, with a report that has the text of each `says` setting.

use armforth::{Input, Level};
use armforth_tests::Case;
use libtest_mimic::Failed;

pub fn check(case: &Case) -> Result<(), Failed> {
    let error = case
        .build(Level::Fast)
        .build([Input::File(case.path.clone())])
        .err()
        .ok_or("it builds")?;
    let report = format!("{error:#}");
    case.settings("says")
        .next()
        .ok_or("there is no `says` setting")?;
    match case.settings("says").find(|text| !report.contains(text)) {
        Some(missing) => Err(format!("the report does not say `{missing}`:\n{report}").into()),
        None => Ok(()),
    }
}
