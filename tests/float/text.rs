//! `>FLOAT` and `REPRESENT`, which round correctly however many digits there are.

use super::operands::{edges, seeded};
use super::{cell, check, real};

fn finite_numbers() -> Vec<f64> {
    let mut numbers = edges();
    numbers.retain(|number| number.is_finite());
    numbers.extend(seeded(200, |random| random.any()));
    numbers.extend(seeded(1000, |random| random.scaled(-40..70)));
    numbers.extend((-323..309).filter_map(|power| format!("1e{power}").parse::<f64>().ok()));
    numbers
}

/// Every digit of the point half-way between a positive number and the next.
fn tie_above(number: f64) -> String {
    let digits = |x: f64| format!("{x:01400.1080}").replace('.', "").into_bytes();
    let (low, high) = (digits(number), digits(f64::from_bits(number.to_bits() + 1)));
    let (mut text, mut carry) = (Vec::new(), 0);
    for (a, b) in low.iter().zip(high).rev() {
        let sum = 5 * (a - b'0' + b - b'0') + carry;
        text.push(char::from(b'0' + sum % 10));
        carry = sum / 10;
    }
    text.into_iter().rev().collect()
}

#[test]
fn reading() {
    let mut texts: Vec<String> = [
        "1e309",
        "1e-325",
        "1e99999999999",
        "0e999",
        "1e-99999999999",
    ]
    .map(String::from)
    .into();
    for (index, number) in finite_numbers().into_iter().enumerate() {
        texts.push(format!("{number:e}"));
        texts.push(format!("{number:.*e}", index % 25));
        if number.is_sign_positive()
            && number < f64::MAX
            && (index < 130 && index % 3 == 0 || index % 100 == 0)
        {
            let tie = tie_above(number);
            texts.extend([format!("{tie}e-1081"), format!("{tie}000001e-1087")]);
        }
    }
    let case = |text: String| {
        let number = text.parse().expect("it is a number");
        (cell(text.len() as u32) + &text, real(number))
    };
    check("TEXT> >FLOAT DROP >REAL", texts.into_iter().map(case));
}

#[test]
fn writing() {
    let case = |(index, number): (usize, f64)| {
        let length = if index % 97 == 0 { 800 } else { 1 + index % 20 };
        let text = format!("{:.*e}", length - 1, number.abs()).replace('.', "");
        let (digits, exponent) = text.split_once('e').expect("it has an exponent");
        let point = exponent.parse::<i32>().expect("it is a number") + 1;
        let sign = -i32::from(number.is_sign_negative());
        (
            real(number) + &cell(length as u32),
            format!("-1 {sign} {point} {digits}"),
        )
    };
    let ties = (1..400).map(|eighths| f64::from(eighths) / 8.0);
    check(
        "REAL> TEXT CELL> 2DUP REPRESENT . . . TYPE",
        finite_numbers()
            .into_iter()
            .chain(ties)
            .enumerate()
            .map(case),
    );
}
