//! The names and numbers of RISC OS's SWIs, whether or not the emulator serves them.
//!
//! ```
//! use armforth_emulator::swi_names;
//!
//! assert_eq!(swi_names::number("XOS_Byte"), Some(0x20006));
//! assert_eq!(swi_names::name(0x400C7).as_deref(), Some("Wimp_Poll"));
//! ```

use crate::os::X_BIT;

/// A SWI, without its X bit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Swi {
    /// Its number.
    pub number: u32,
    /// The part of its name before the first underscore, such as `Wimp`.
    pub prefix: &'static str,
    /// The part after it, such as `Poll`.
    pub suffix: &'static str,
}

/// Every SWI that is known, in order of number.
pub fn all() -> impl Iterator<Item = Swi> {
    include_str!("swi_names.txt")
        .lines()
        .filter_map(parse_line)
        .flatten()
}

fn parse_line(line: &'static str) -> Option<impl Iterator<Item = Swi>> {
    let mut words = line.split(' ');
    let first = u32::from_str_radix(words.next()?, 16).ok()?;
    let prefix = words.next()?;
    Some(words.zip(first..).map(move |(suffix, number)| Swi {
        number,
        prefix,
        suffix,
    }))
}

/// The number of a SWI. Case matters, and a leading `X` sets bit 17.
pub fn number(name: &str) -> Option<u32> {
    let find = |name: &str| {
        let parts = name.split_once('_')?;
        all()
            .find(|swi| (swi.prefix, swi.suffix) == parts)
            .map(|swi| swi.number)
    };
    find(name).or_else(|| Some(find(name.strip_prefix('X')?)? | X_BIT))
}

/// The name of a SWI, with a leading `X` if bit 17 is set.
pub fn name(number: u32) -> Option<String> {
    let swi = all().find(|swi| swi.number == number & !X_BIT)?;
    let x = if number & X_BIT == 0 { "" } else { "X" };
    Some(format!("{x}{}_{}", swi.prefix, swi.suffix))
}
