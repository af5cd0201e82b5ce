//! Our code beside gcc -O2's on the pairs of programs in `tests/bench`: ticks and bytes, and on
//! request the resident compiler's ticks and the compiler's own time and memory.
//!
//! Every program runs on the emulated ARM2, and must print its `.out`.

mod build_time;
mod pair;

use anyhow::{Result, anyhow, ensure};
use armforth::{Build, Input, Level, Machine, Run, Source};

use pair::Pair;

/// What to measure.
#[derive(clap::Args)]
pub struct Options {
    /// Only the benchmarks with these names.
    names: Vec<String>,
    /// Also show which words take the time.
    #[arg(long)]
    profile: bool,
    /// Also count the ticks of the resident compiler's code, with SPEED off and on.
    #[arg(long)]
    resident: bool,
    /// Also time a release build of the compiler, beside gcc.
    #[arg(long)]
    build_time: bool,
    /// Also measure how the compiler's time and memory grow with the source.
    #[arg(long)]
    scaling: bool,
}

/// One benchmark's figures, and those of gcc's code.
struct Row {
    name: String,
    recorded: bool,
    ticks: u64,
    gcc_ticks: u64,
    fast_bytes: usize,
    small_bytes: usize,
    gcc_bytes: usize,
}

pub fn run(options: &Options) -> Result<()> {
    let pairs = Pair::named(&options.names)?;
    let rows = pairs.iter().map(measure).collect::<Result<Vec<Row>>>()?;
    print_rows(&rows);
    hello()?;
    if options.profile {
        pairs.iter().try_for_each(profile)?;
    }
    if options.resident {
        resident(&pairs, &rows)?;
    }
    if options.build_time {
        build_time::beside_gcc(&pairs)?;
    }
    if options.scaling {
        build_time::scaling()?;
    }
    Ok(())
}

fn measure(pair: &Pair) -> Result<Row> {
    let twin = pair.build_c()?;
    let gcc_ticks = pair.run(&twin, false)?.ticks;
    pair.check_record(gcc_ticks, twin.file().len())?;
    let (fast, small) = (pair.build(Level::Fast)?, pair.build(Level::Small)?);
    pair.run(&small, false)?;
    Ok(Row {
        name: pair.name.clone(),
        recorded: pair.record.is_some(),
        ticks: pair.run(&fast, false)?.ticks,
        gcc_ticks,
        fast_bytes: fast.file().len(),
        small_bytes: small.file().len(),
        gcc_bytes: twin.file().len(),
    })
}

fn print_rows(rows: &[Row]) {
    let speed = |row: &Row| row.ticks as f64 / row.gcc_ticks as f64;
    let size = |row: &Row| row.small_bytes as f64 / row.gcc_bytes as f64;
    println!(
        "| Program | Ticks, -O2 | gcc's | Ratio | Bytes, -O2 | Bytes, -Os | gcc's | Ratio, -Os |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    for row in rows {
        println!(
            "| {:10} | {:>11} | {:>11} | {:5.2} | {:>6} | {:>6} | {:>6} | {:5.2} |",
            row.name,
            grouped(row.ticks),
            grouped(row.gcc_ticks),
            speed(row),
            grouped(row.fast_bytes as u64),
            grouped(row.small_bytes as u64),
            grouped(row.gcc_bytes as u64),
            size(row),
        );
    }
    let recorded = rows.iter().filter(|row| row.recorded).count();
    for (which, rows) in [("the first", &rows[..recorded]), ("all", rows)] {
        if !rows.is_empty() {
            println!(
                "| Geometric mean of {which} {} | | | {:.3} | | | | {:.2} |",
                rows.len(),
                geometric_mean(rows.iter().map(speed)),
                geometric_mean(rows.iter().map(size)),
            );
        }
    }
}

/// The size of the smallest program, and the least memory in which it runs.
fn hello() -> Result<()> {
    const SOURCE: &str = r#": MAIN ." Hello" CR ;"#;
    const PAGE_KB: usize = 4;
    let source = Input::Text(Source::decode("hello.fth", SOURCE.as_bytes())?);
    let image = Build::default().build([source])?.image;
    let fits = |kilobytes: &u32| {
        let mut run = Run::default();
        run.machine = Machine::RiscPc;
        run.slot = Some(kilobytes * 1024);
        run.run(&image).output == b"Hello\n"
    };
    let least = (4..=640).step_by(PAGE_KB).find(fits);
    println!(
        "\n`{SOURCE}` is {} bytes, and runs in a {}K slot.",
        image.file().len(),
        least.ok_or_else(|| anyhow!("the hello program does not run"))?
    );
    Ok(())
}

fn profile(pair: &Pair) -> Result<()> {
    let outcome = pair.run(&pair.build(Level::Fast)?, true)?;
    let share = |(word, ticks): &(String, u64)| format!("{word} {}%", 100 * ticks / outcome.ticks);
    let shares: Vec<String> = outcome.profile.iter().take(6).map(share).collect();
    println!("{}: {}", pair.name, shares.join(", "));
    Ok(())
}

/// Loads each benchmark into the interactive system. The ticks of loading are left out.
fn resident(pairs: &[Pair], rows: &[Row]) -> Result<()> {
    let mut build = pair::forth2012(Level::Fast)?;
    build.mode = Some(4);
    let system = build.build([])?.image;
    println!("\n| Program | Ticks, SPEED off | Ratio to gcc | Ticks, SPEED on | Ratio to gcc |");
    println!("|---|--:|--:|--:|--:|");
    let mut ratios = [Vec::new(), Vec::new()];
    for (pair, row) in pairs.iter().zip(rows) {
        print!("| {:10} |", pair.name);
        for (speed, ratios) in [0, -1].into_iter().zip(&mut ratios) {
            let load = format!("{speed} SPEED ! S\" {}.fth\" INCLUDED", pair.name);
            let session = |keys: String| {
                let mut run = pair::arm2(&keys);
                run.folder = Some(pair::folder());
                run.run(&system)
            };
            let loaded = session(format!("{load}      BYE\n"));
            let ran = session(format!("{load} main BYE\n{}", pair::KEY));
            let printed = String::from_utf8_lossy(&ran.output);
            ensure!(
                printed.contains(&pair.answer),
                "{} printed this in the resident system:\n{printed}",
                pair.name
            );
            let ticks = ran.ticks - loaded.ticks;
            let ratio = ticks as f64 / row.gcc_ticks as f64;
            print!(" {:>13} | {ratio:5.1} |", grouped(ticks));
            ratios.push(ratio);
        }
        println!();
    }
    let [off, on] = ratios.map(|ratios| geometric_mean(ratios.into_iter()));
    println!("| Geometric mean | | {off:.1} | | {on:.1} |");
    Ok(())
}

fn geometric_mean(ratios: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = ratios.len() as f64;
    (ratios.map(f64::ln).sum::<f64>() / count).exp()
}

/// A number with commas between its thousands.
fn grouped(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}
