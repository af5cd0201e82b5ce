//! The engine must agree with the emulated processor.
//!
//! Each test program, benchmark and random program is read, and its `MAIN` is then run at build time,
//! by the processor alone and with the engine. After each, they must have printed the same, failed
//! in the same way, and left the same memory with the same provenance. The image depends on nothing else.

use std::fs;
use std::path::PathBuf;

use armforth::{Dialect, Source};
use armforth_emulator::Typed;
use armforth_front::{DEFAULT_WARM_UP, Options, Session};
use armforth_tests::{Case, Printed, is_exhaustive, quota};
use libtest_mimic::{Failed, Trial};

/// How many random programs are tried, unless `ENGINE_SEEDS` gives a number.
const SEEDS: u64 = 60;

/// A program that needs more instructions than this is passed over, as the two count differently.
const BUDGET: u64 = 100_000_000;

pub fn trials() -> Vec<Trial> {
    let folders: &[&str] = match is_exhaustive() {
        true => &["engine", "loading", "errors", "programs", "bench"],
        false => &["engine", "loading"],
    };
    let files = (folders.iter().flat_map(|folder| Case::all_in(folder)))
        // Those keep whatever is in the registers that a SWI is not given, which the engine need not match.
        .filter(|case| !case.is_in("records"))
        .map(|case| Trial::test(format!("agreement/{}", case.name()), || check_file(case)));

    let seeds = std::env::var("ENGINE_SEEDS").ok();
    let seeds = seeds.and_then(|it| it.parse().ok()).unwrap_or(quota(SEEDS));
    let random = (0..seeds).map(|seed| {
        Trial::test(format!("agreement/random/{seed}"), move || {
            check_random(seed)
        })
    });
    files.chain(random).collect()
}

fn check_file(case: Case) -> Result<(), Failed> {
    let Ok(source) = Source::decode("test.fth", &fs::read(&case.path)?) else {
        return Ok(());
    };
    let program = Program {
        dialect: case.dialect(),
        is_aimed: case.is_in("engine") || case.is_in("loading"),
        source,
        keys: case.companion("in").unwrap_or_default(),
        runs: !["bench", "apps", "cliffs"].iter().any(|it| case.is_in(it)),
        path: Some(case.path),
    };
    program.check()
}

fn check_random(seed: u64) -> Result<(), Failed> {
    let trial = armforth_fuzz::Trial::new(seed);
    let program = Program {
        dialect: trial.dialect().parse()?,
        source: Source::decode("random.fth", trial.to_string().as_bytes())?,
        path: None,
        keys: Vec::new(),
        runs: true,
        is_aimed: false,
    };
    program.check()
}

struct Program {
    dialect: Dialect,
    source: Source,
    path: Option<PathBuf>,
    keys: Vec<u8>,
    /// Whether its `MAIN` is quick enough to run.
    runs: bool,
    /// Whether it was written for the engine, and so must run to its end or to a fault.
    is_aimed: bool,
}

impl Program {
    fn check(&self) -> Result<(), Failed> {
        let expected = self.observe(None)?;
        match expected
            .iter()
            .find_map(|fact| fact.strip_prefix("failed "))
        {
            Some(error) if self.is_aimed && !error.contains("build-time code failed") => {
                return Err(error.into());
            }
            Some(error) if error.contains("used up its budget") => return Ok(()),
            _ => {}
        }
        let warm_ups: &[u8] = if self.is_aimed {
            &[0, 2, DEFAULT_WARM_UP]
        } else {
            &[0]
        };
        for &warm_up in warm_ups {
            let found = self.observe(Some(warm_up))?;
            if found != expected {
                let missing = expected.iter().find(|fact| !found.contains(fact));
                let extra = found.iter().find(|fact| !expected.contains(fact));
                return Err(format!(
                    "with a warm-up of {warm_up}, the engine has {extra:?} and lacks {missing:?}"
                )
                .into());
            }
        }
        Ok(())
    }

    /// All that can be seen after reading the source, and again after running `MAIN`.
    fn observe(&self, warm_up: Option<u8>) -> Result<Vec<String>, Failed> {
        let (printed, folder) = (Printed::default(), tempfile::tempdir()?);
        let options = Options {
            budget: BUDGET,
            folder: Some(folder.path().to_owned()),
            input: Box::new(Typed(self.keys.clone())),
            output: Box::new(printed.clone()),
        };
        let mut session = Session::new(self.dialect.library()?, options)?;
        session.set_warm_up(warm_up);

        let mut facts = Vec::new();
        let main = Source::decode("main.fth", b"MAIN")?;
        for source in [self.source.clone()]
            .into_iter()
            .chain(self.runs.then_some(main))
        {
            let read = session.read(source, self.path.clone());
            facts.push(format!("printed {}", printed.text()));
            facts.extend(read.as_ref().err().map(|error| format!("failed {error:#}")));
            facts.extend(memory(&mut session));
            if read.is_err() {
                break;
            }
        }
        Ok(facts)
    }
}

/// The dictionary and its provenance.
fn memory(session: &mut Session) -> Vec<String> {
    let Ok(captured) = session.capture_words() else {
        return Vec::new();
    };
    let (fixed, provenance) = (captured.program.fixed, captured.program.provenance);
    let blocks = fixed
        .contents
        .chunks(1024)
        .zip((fixed.start.0..).step_by(1024));
    let mut facts: Vec<String> = blocks
        .map(|(bytes, at)| format!("from &{at:X}: {:08X}", crc32fast::hash(bytes)))
        .collect();
    facts.extend(provenance.cells.iter().map(|it| format!("address {it:?}")));
    facts.extend(
        provenance
            .disguised
            .iter()
            .map(|it| format!("disguised {it:?}")),
    );
    facts.extend(
        provenance
            .distances
            .iter()
            .map(|it| format!("distance {it:?}")),
    );
    facts
}
