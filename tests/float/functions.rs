//! The transcendental functions. The host's are not exact either, so the two may differ a little.

use std::f64::consts::{FRAC_PI_2, LN_2};
use std::ops::Range;

use super::compare;
use super::operands::{edge_pairs, edges, seeded};

/// The most by which any result may differ from the host's, in units of the last place.
const ULPS: u64 = 2;

fn check(word: &str, host: fn(f64) -> f64, usual: Range<f64>) {
    let typical = seeded(1000, |random| [random.within(usual.clone())]);
    let others = [
        edges(),
        seeded(500, |random| random.any()),
        seeded(1000, |random| random.scaled(-12..11)),
        seeded(500, |random| 1.0 + random.scaled(-52..-1)),
        seeded(300, |random| random.below(100_000) as f64 * FRAC_PI_2),
    ];
    let others: Vec<[f64; 1]> = others.concat().into_iter().map(|x| [x]).collect();
    compare(word, |[x]| host(x), ULPS, &typical, &others);
}

#[test]
fn trigonometric() {
    check("FSIN", f64::sin, -7.0..7.0);
    check("FCOS", f64::cos, -7.0..7.0);
    check("FTAN", f64::tan, -7.0..7.0);
}

#[test]
fn inverse_trigonometric() {
    check("FASIN", f64::asin, -1.0..1.0);
    check("FACOS", f64::acos, -1.0..1.0);
    check("FATAN", f64::atan, -4.0..4.0);
}

#[test]
fn exponential() {
    check("FEXP", f64::exp, -20.0..20.0);
    check("FEXPM1", f64::exp_m1, -2.0..2.0);
    check("FALOG", |x| 10f64.powf(x), -20.0..20.0);
    check("FLN", f64::ln, 0.0..100.0);
    check("FLNP1", f64::ln_1p, -1.0..2.0);
    check("FLOG", f64::log10, 0.0..100.0);
}

#[test]
fn hyperbolic() {
    // Rust's own inverses overflow or cancel at the ends of their ranges.
    fn asinh(x: f64) -> f64 {
        match x.abs() {
            1e9.. => (x.abs().ln() + LN_2).copysign(x),
            _ => x.asinh(),
        }
    }
    fn acosh(x: f64) -> f64 {
        match x {
            1e9.. => x.ln() + LN_2,
            _ => ((x - 1.0) + (x - 1.0).sqrt() * (x + 1.0).sqrt()).ln_1p(),
        }
    }
    check("FSINH", f64::sinh, -5.0..5.0);
    check("FCOSH", f64::cosh, -5.0..5.0);
    check("FTANH", f64::tanh, -5.0..5.0);
    check("FASINH", asinh, -5.0..5.0);
    check("FACOSH", acosh, 1.0..10.0);
    check("FATANH", |x| x.abs().atanh() * x.signum(), -1.0..1.0);
}

#[test]
fn angle_of_a_point() {
    let typical = seeded(1000, |random| [(); 2].map(|()| random.within(-9.0..9.0)));
    compare("FATAN2", |[y, x]| y.atan2(x), ULPS, &typical, &edge_pairs());
}

#[test]
fn power() {
    let typical = seeded(1000, |random| {
        [random.within(0.0..10.0), random.within(-10.0..10.0)]
    });
    let extreme = seeded(2000, |random| {
        let base = random.within(0.5..2.0);
        [base, random.within(-740.0..709.0) / base.ln()]
    });
    let others = [edge_pairs(), extreme].concat();
    compare("F**", |[x, y]| x.powf(y), ULPS, &typical, &others);
}
