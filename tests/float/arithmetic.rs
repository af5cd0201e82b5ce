//! The operations that IEEE 754 requires to be correctly rounded: these match the host in every bit.

use super::operands::{edge_pairs, edges, seeded};
use super::{cell, cells, check, compare, real};

fn check_binary(word: &str, host: fn([f64; 2]) -> f64) {
    let typical = seeded(1000, |random| {
        [(); 2].map(|()| random.within(-100.0..100.0))
    });
    let mut others = edge_pairs();
    for (first, second) in [
        (-2..2, -2..2),
        (0..1, -70..70),
        (-1023..-960, -60..60),
        (-1023..-1000, -1023..-1000),
        (1000..1024, 1000..1024),
        (-1023..1024, -1023..1024),
    ] {
        others.extend(seeded(2000, |random| {
            [first.clone(), second.clone()].map(|range| random.scaled(range))
        }));
    }
    compare(word, host, 0, &typical, &others);
}

fn numbers() -> Vec<f64> {
    let ranges = [-1023..1024, -1023..-1020, -152..-120, -3..70, 120..130];
    let some = |range: std::ops::Range<i64>| seeded(1000, |random| random.scaled(range.clone()));
    ranges.into_iter().flat_map(some).chain(edges()).collect()
}

#[test]
fn add() {
    check_binary("F+", |[a, b]| a + b);
}

#[test]
fn subtract() {
    check_binary("F-", |[a, b]| a - b);
}

#[test]
fn multiply() {
    check_binary("F*", |[a, b]| a * b);
}

#[test]
fn divide() {
    check_binary("F/", |[a, b]| a / b);
}

#[test]
fn root_and_rounding() {
    let typical = seeded(1000, |random| [random.within(0.0..100.0)]);
    let squares = seeded(2000, |random| random.scaled(-9..9).powi(2));
    let others: Vec<[f64; 1]> = numbers().into_iter().chain(squares).map(|x| [x]).collect();
    compare("FSQRT", |[x]| x.sqrt(), 0, &typical, &others);
    compare("FLOOR", |[x]| x.floor(), 0, &typical, &others);
    compare("FTRUNC", |[x]| x.trunc(), 0, &typical, &others);
    compare("FROUND", |[x]| x.round_ties_even(), 0, &typical, &others);
}

#[test]
fn comparison() {
    let case = |[a, b]: [f64; 2]| {
        let flags = [a < b, a == b, a > b, a <= b, a >= b, a != b];
        let flags = flags.map(|flag| if flag { "-1 " } else { "0 " });
        (real(a) + &real(b), flags.concat())
    };
    check(
        "REAL> REAL> F2DUP F< . F2DUP F= . F2DUP F> . F2DUP F<= . F2DUP F>= . F<> .",
        edge_pairs().into_iter().map(case),
    );
}

#[test]
fn integers() {
    let ordinary = || numbers().into_iter().filter(|x| !x.is_nan());
    check(
        "REAL> FDUP F>D >CELL >CELL F>S >CELL",
        ordinary().map(|x| (real(x), cells(x as i64 as u64) + &cell(x as i32 as u32))),
    );
    let mut integers = seeded(10_000, |random| random.runs() as i64 >> random.below(64));
    integers.extend([0, -1, i64::MIN, i64::MAX, i32::MIN.into()]);
    let case = |n: i64| (cells(n as u64), real(n as f64) + &real((n as i32).into()));
    check(
        "CELL> CELL> TUCK SWAP D>F >REAL S>F >REAL",
        integers.into_iter().map(case),
    );
}

#[test]
fn singles() {
    let ordinary = || numbers().into_iter().filter(|x| !x.is_nan());
    check(
        "REAL> BITS SF! BITS @ >CELL",
        ordinary().map(|x| (real(x), cell((x as f32).to_bits()))),
    );
    check(
        "CELL> BITS ! BITS SF@ >REAL",
        ordinary().map(|x| (cell((x as f32).to_bits()), real((x as f32).into()))),
    );
}
