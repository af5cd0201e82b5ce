//! Prints a group's figures as a Markdown table.

use armforth::Outcome;

/// One benchmark's figures, and those of gcc's code.
pub struct Row {
    pub name: String,
    /// Whether it is one of the first kernels, whose C the folder's README records.
    pub recorded: bool,
    /// The run at `-O2`.
    pub outcome: Outcome,
    pub gcc_ticks: u64,
    /// Only a turnkey program has a size to compare.
    pub bytes: Option<Bytes>,
}

/// The length of the file at `-O2`, at `-Os` and from gcc.
pub struct Bytes {
    pub fast: usize,
    pub small: usize,
    pub gcc: usize,
}

impl Row {
    /// Its ticks over gcc's.
    pub fn speed(&self) -> f64 {
        self.outcome.ticks as f64 / self.gcc_ticks as f64
    }

    fn size(&self) -> Option<f64> {
        let bytes = self.bytes.as_ref()?;
        Some(bytes.small as f64 / bytes.gcc as f64)
    }
}

/// The rows, then their geometric mean and their worst.
pub fn print(rows: &[Row]) {
    print!("| Program | Ticks, -O2 | gcc's | Ratio |");
    if rows.iter().any(|row| row.bytes.is_some()) {
        println!(" Bytes, -O2 | Bytes, -Os | gcc's | Ratio, -Os |");
        println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    } else {
        println!("\n|---|--:|--:|--:|");
    }
    let width = rows.iter().map(|row| row.name.len()).max().unwrap_or(0);
    for row in rows {
        print!(
            "| {:width$} | {:>11} | {:>11} | {:5.2} |",
            row.name,
            grouped(row.outcome.ticks),
            grouped(row.gcc_ticks),
            row.speed(),
        );
        if let (Some(bytes), Some(size)) = (&row.bytes, row.size()) {
            for count in [bytes.fast, bytes.small, bytes.gcc] {
                print!(" {:>6} |", grouped(count as u64));
            }
            print!(" {size:5.2} |");
        }
        println!();
    }
    let recorded = rows.iter().filter(|row| row.recorded).count();
    if (1..rows.len()).contains(&recorded) {
        let title = format!("Geometric mean of the first {recorded}");
        summarise(&title, &rows[..recorded], geometric_mean);
    }
    let title = format!("Geometric mean of all {}", rows.len());
    summarise(&title, rows, geometric_mean);
    summarise("Worst", rows, |ratios| {
        ratios.iter().copied().fold(0.0, f64::max)
    });
}

fn summarise(title: &str, rows: &[Row], combine: fn(&[f64]) -> f64) {
    let speeds: Vec<f64> = rows.iter().map(Row::speed).collect();
    print!("| {title} | | | {:.3} |", combine(&speeds));
    if let Some(sizes) = rows.iter().map(Row::size).collect::<Option<Vec<f64>>>() {
        print!(" | | | {:.2} |", combine(&sizes));
    }
    println!();
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().copied().map(f64::ln).sum::<f64>() / ratios.len() as f64).exp()
}

/// A number with commas between its thousands.
pub fn grouped(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}
