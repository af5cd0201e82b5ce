//! Our code beside gcc -O2's on the pairs of programs in `tests/bench`: ticks and bytes, and on
//! request the resident compiler's ticks and the compiler's own time and memory.
//!
//! Every program runs on the emulated ARM2, and must print its `.out`.

mod build_time;
mod drawing;
mod group;
mod loading;
mod pair;
mod table;

use anyhow::{Result, anyhow, ensure};
use armforth::{Build, Input, Level, Machine, Outcome, Run, Source};

use group::Group;
use pair::Pair;
use table::{Bytes, Row, geometric_mean, grouped};

/// What to measure.
#[derive(clap::Args)]
pub struct Options {
    /// Only these groups (kernels, cliffs, apps, mode4), and only the programs with these names.
    /// Or `loading` alone, for the work that is done while loading, or `drawing` alone.
    filter: Vec<String>,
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

pub fn run(options: &Options) -> Result<()> {
    if options.filter == ["loading"] {
        return loading::beside_gforth();
    }
    if options.filter == ["drawing"] {
        return drawing::run();
    }
    let mut misses = Vec::new();
    for (group, pairs) in group::chosen(&options.filter)? {
        println!("\n## {}\n", group.title());
        let measure = |pair| match group {
            Group::Mode4 => measure_built_in(pair, options.profile),
            _ => measure_turnkey(pair, options.profile),
        };
        let rows = pairs.iter().map(measure).collect::<Result<Vec<Row>>>()?;
        table::print(&rows);
        misses.extend(missed_targets(group, &rows)?);
        if options.profile {
            println!();
            rows.iter()
                .for_each(|row| print_profile(&row.name, &row.outcome));
        }
        if group == Group::Kernels {
            hello()?;
        }
        if options.resident && matches!(group, Group::Kernels | Group::Apps) {
            resident(&pairs, &rows)?;
        }
        if options.build_time && group != Group::Mode4 {
            build_time::beside_gcc(&pairs)?;
        }
    }
    if options.filter.is_empty() {
        drawing::run()?;
        loading::beside_gforth()?;
    }
    if options.scaling {
        build_time::scaling()?;
    }
    ensure!(misses.is_empty(), "{}", misses.join("\n"));
    Ok(())
}

/// Says which of a group's targets its rows miss. The mean counts only if the whole group has run.
fn missed_targets(group: Group, rows: &[Row]) -> Result<Vec<String>> {
    let (most_mean, most) = group.targets();
    let ratios: Vec<f64> = rows.iter().map(Row::speed).collect();
    let is_whole = rows.len() == Pair::all_in(&group.folder())?.len();
    let figures = (rows.iter().map(|row| (&*row.name, row.speed(), most)))
        .chain(is_whole.then(|| ("the mean", geometric_mean(&ratios), most_mean)));
    let title = group.title();
    let missed = |(name, ratio, target): (&str, f64, f64)| {
        (ratio > target).then(|| format!("{title}: {name} is {ratio:.3}, and misses {target}"))
    };
    Ok(figures.filter_map(missed).collect())
}

fn measure_turnkey(pair: &Pair, profile: bool) -> Result<Row> {
    let (gcc_ticks, gcc_bytes) = pair.measure_c()?;
    let (fast, small) = (pair.build(Level::Fast)?, pair.build(Level::Small)?);
    pair.run(&small, false)?;
    Ok(Row {
        name: pair.name.clone(),
        recorded: pair.record.is_some(),
        outcome: pair.run(&fast, profile)?,
        gcc_ticks,
        bytes: Some(Bytes {
            fast: fast.file().len(),
            small: small.file().len(),
            gcc: gcc_bytes,
        }),
    })
}

fn measure_built_in(pair: &Pair, profile: bool) -> Result<Row> {
    Ok(Row {
        name: pair.name.clone(),
        recorded: pair.record.is_some(),
        outcome: pair.run_at_prompt(&pair.build_into_system()?, "", profile)?,
        gcc_ticks: pair.measure_c()?.0,
        bytes: None,
    })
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

fn print_profile(name: &str, outcome: &Outcome) {
    let share = |(word, ticks): &(String, u64)| format!("{word} {}%", 100 * ticks / outcome.ticks);
    let shares: Vec<String> = outcome.profile.iter().take(6).map(share).collect();
    println!("{name}: {}", shares.join(", "));
}

/// Loads each benchmark into the interactive system. The ticks of loading are counted apart.
fn resident(pairs: &[Pair], rows: &[Row]) -> Result<()> {
    let mut build = pair::forth2012(Level::Fast)?;
    build.mode = Some(4);
    let system = build.build([])?.image;
    let start = pairs
        .first()
        .map_or(0, |pair| pair.ticks_at_prompt(&system, ""));
    println!(
        "\n| Program | SPEED off: loading | Ticks | Ratio | SPEED on: loading | Ticks | Ratio |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
    let mut ratios = [Vec::new(), Vec::new()];
    for (pair, row) in pairs.iter().zip(rows) {
        print!("| {:10} |", pair.name);
        for (speed, ratios) in [0, -1].into_iter().zip(&mut ratios) {
            let load = format!("{speed} SPEED ! S\" {}.fth\" INCLUDED", pair.name);
            let ticks = pair.run_at_prompt(&system, &load, false)?.ticks;
            let ratio = ticks as f64 / row.gcc_ticks as f64;
            let loading = grouped(pair.ticks_at_prompt(&system, &load) - start);
            print!(" {loading:>10} | {:>13} | {ratio:5.2} |", grouped(ticks));
            ratios.push(ratio);
        }
        println!();
    }
    let [off, on] = ratios.map(|ratios| geometric_mean(&ratios));
    println!("| Geometric mean | | | {off:.2} | | | {on:.2} |");
    Ok(())
}
