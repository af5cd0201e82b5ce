//! Makes constants, and chooses the value of the base register.

use armforth_arm::{Instruction, Reg, immediate_fits};
use armforth_plain::form::BASE;
use smallvec::{SmallVec, smallvec};

/// How far a load or store can reach either side of a register.
pub const REACH: u32 = 4095;

/// The instructions that put a value in a register, unless it takes a literal pool.
pub fn instructions(rd: Reg, value: u32, base: u32) -> Option<SmallVec<[Instruction; 2]>> {
    let fits = |value: u32| immediate_fits(value) || immediate_fits(value.wrapping_neg());
    if immediate_fits(value) || immediate_fits(!value) {
        Some(smallvec![Instruction::mov(rd, value).fitted()])
    } else if fits(value.wrapping_sub(base)) {
        Some(smallvec![
            Instruction::add(rd, BASE, value.wrapping_sub(base)).fitted()
        ])
    } else if let Some([high, low]) = halves(value) {
        Some(smallvec![
            Instruction::mov(rd, high),
            Instruction::orr(rd, rd, low)
        ])
    } else {
        halves(!value)
            .map(|[high, low]| smallvec![Instruction::mvn(rd, high), Instruction::bic(rd, rd, low)])
    }
}

/// The ticks that it takes to put a value in a register.
pub fn cost(value: u32, base: u32) -> f64 {
    instructions(Reg::R0, value, base).map_or(4.0, |code| code.len() as f64)
}

/// Two immediates with no bit in common that together make the value.
pub fn halves(value: u32) -> Option<[u32; 2]> {
    let low = (0..32)
        .step_by(2)
        .map(|place| value & 255u32.rotate_left(place))
        .find(|&low| immediate_fits(value ^ low))?;
    Some([value ^ low, low])
}

/// The base that brings the greatest weight of addresses within reach.
pub fn choose_base(mut addresses: Vec<(u32, f64)>) -> u32 {
    addresses.sort_by_key(|&(address, _)| address);
    let (mut best, mut best_weight) = (0..0, 0.0);
    let (mut first, mut weight) = (0, 0.0);
    for (last, &(address, added)) in addresses.iter().enumerate() {
        weight += added;
        while address - addresses[first].0 > 2 * (REACH - 7) {
            weight -= addresses[first].1;
            first += 1;
        }
        if weight > best_weight {
            (best, best_weight) = (first..last + 1, weight);
        }
    }
    // Those nearest to it can also be made by one addition.
    let within = &addresses[best];
    let Some((&(least, _), &(most, _))) = within.first().zip(within.last()) else {
        return 0;
    };
    within[within.len() / 2].0.clamp(
        most.saturating_sub(REACH - 3),
        least.saturating_add(REACH - 3),
    ) & !3
}
