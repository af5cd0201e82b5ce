//! Tells the user why words were left plain, or keep their stack in memory.

use std::collections::BTreeMap;

use armforth_plain::Xt;

use crate::analysis::stack_effect::Varies;
use crate::words::Words;

/// The reason for each colon word and doer that has one.
pub fn explain(words: &Words) -> BTreeMap<Xt, String> {
    let survey = &words.survey;
    let explained = survey
        .words
        .iter()
        .filter(|&&xt| survey.body(xt).is_some())
        .filter_map(|&xt| {
            let reason = match survey.plain.get(&xt) {
                Some(plain) => format!("left plain: {}", plain.reason),
                None if words.get(xt)?.signature.cells.is_some() => return None,
                None => format!("keeps its stack in memory: {}", in_memory(words, xt)),
            };
            Some((xt, reason))
        });
    explained.collect()
}

fn in_memory(words: &Words, xt: Xt) -> String {
    let survey = &words.survey;
    match words.effects[&xt] {
        _ if survey.reach.open => {
            "the program can compile, so any word may be changed while it runs".into()
        }
        Ok(signature) if !signature.returns => "it calls itself and never returns".into(),
        Ok(_) => "it takes or gives more cells than fit in registers".into(),
        Err(Varies::Depth) => "the depth of the stack depends on the way taken".into(),
        Err(Varies::Reaches) => "it uses PICK or ROLL with a computed or large count".into(),
        Err(Varies::Executes) => "it uses EXECUTE on a token that could be any word's".into(),
        Err(Varies::Assembly) => "its machine code has no fixed stack effect".into(),
        Err(Varies::MovesStack) => "it moves a stack pointer".into(),
        Err(Varies::Calls(callee)) => format!(
            "it calls {}, whose stack effect is not fixed or not known",
            survey.program.name(callee)
        ),
    }
}
