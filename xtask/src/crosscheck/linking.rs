//! Forth calls the C in an object that gcc has made.

use std::fs;

use anyhow::{Result, anyhow, ensure};
use armforth::{Build, Input, Level, Machine, Run, Source};

use crate::tool::GCC;

/// Data, zeros, constants, arguments on the stack, a pointer to a function and gcc's division.
const C: &str = r#"
int calls = 10;
static int seen[8];
static int twice(int n) { return 2 * n; }
int (*step)(int) = twice;
int weigh(int a, int b, int c, int d, int e, int f) {
    seen[calls++ & 7] = a;
    return step(a + 2 * b + 3 * c + 4 * d + 5 * e) / f + seen[2];
}
const char *greeting(void) { return "from C"; }
"#;

const FORTH: &str = "6 1 C-FUNCTION WEIGH weigh  0 1 C-FUNCTION GREETING greeting
    C-ADDRESS CALLS calls
    100 0 0 0 0 1 WEIGH CONSTANT EARLY
    : MAIN  EARLY .  1 2 3 4 5 -11 WEIGH .  CALLS ?  GREETING 6 TYPE ;";

const EXPECTED: &str = "300 90 12 from C";

pub fn check() -> Result<String> {
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("weigh.c"), C)?;
    GCC.run(|gcc| {
        gcc.current_dir(&folder)
            .args(["-O2", "-march=armv4", "-marm", "-c", "weigh.c"])
    })?;
    for level in [Level::Plain, Level::Fast] {
        let mut build = Build::default();
        (build.level, build.objects) = (level, vec![folder.path().join("weigh.o")]);
        let source = Input::Text(Source::decode("weigh.fth", FORTH.as_bytes())?);
        let built = build
            .build([source])
            .map_err(|error| anyhow!("{error:#}"))?;
        for machine in Machine::ALL {
            let mut run = Run::default();
            run.machine = machine;
            let outcome = run.run(&built.image);
            let printed = String::from_utf8_lossy(&outcome.output);
            ensure!(
                printed.trim() == EXPECTED,
                "at {level:?} on {machine} it prints {printed:?}, and not {EXPECTED:?}"
            );
        }
    }
    Ok("gcc's code runs at build time, and on each machine".into())
}
