//! The modules that each machine has in ROM, as far as *RMEnsure and the names of SWIs show them.

use super::X_BIT;
use super::translate::read_number;
use crate::stop::{Outcome, fail};
use crate::swi_names::{self, Swi};
use crate::{Emulator, Machine};

/// The SWI prefixes of modules that every RISC OS since 3.1 has.
const PREFIXES: &str = "OS Font Wimp Sound Podule Debugger FPEmulator FileCore Shell Hourglass Draw \
    ColourTrans RamFS FilerAction MessageTrans ResourceFS DragASprite Filter TaskManager Squash \
    DeviceFS Buffer Territory ScreenBlanker TaskWindow Free SharedCLibrary";

/// Each module's title, and roughly its version times 100 on the three machines.
const VERSIONS: [(&str, [u32; 3]); 6] = [
    ("UtilityModule", [311, 370, 523]),
    ("WindowManager", [316, 369, 550]),
    ("FileSwitch", [208, 236, 280]),
    ("ColourTrans", [107, 165, 190]),
    ("MessageTrans", [28, 31, 40]),
    ("SharedCLibrary", [399, 484, 580]),
];

impl Emulator {
    pub(super) fn module_version(&self, title: &str) -> Option<u32> {
        let (_, versions) = VERSIONS
            .iter()
            .find(|(it, _)| it.eq_ignore_ascii_case(title))?;
        Some(versions[Machine::ALL.iter().position(|&it| it == self.machine)?])
    }

    fn swis_in_rom(&self) -> impl Iterator<Item = Swi> {
        let first_missing = match self.machine {
            Machine::A310 => 0x62,
            Machine::RiscPc => 0x72,
            Machine::Pi => 0x80,
        };
        let in_rom = |prefix| PREFIXES.split(' ').any(|it| it == prefix);
        swi_names::all()
            .filter(move |swi| in_rom(swi.prefix) && !(first_missing..0x80).contains(&swi.number))
    }

    pub(super) fn os_swi_number_from_string(&mut self) -> Outcome {
        let name = self.read_name(self.cpu.r[1])?;
        let find = |name: &str| {
            let (prefix, suffix) = name.split_once('_')?;
            let mut module = self.swis_in_rom().filter(|swi| swi.prefix == prefix);
            match read_number(suffix, 10) {
                Some((offset @ 0..64, "")) if prefix != "OS" => {
                    Some(module.next()?.number & !63 | offset)
                }
                _ => module
                    .find(|swi| swi.suffix == suffix)
                    .map(|swi| swi.number),
            }
        };
        match find(&name).or_else(|| Some(find(name.strip_prefix('X')?)? | X_BIT)) {
            Some(number) => self.cpu.r[0] = number,
            None => return fail(0x1E6, "SWI name not known"),
        }
        self.work += 20_000;
        Ok(())
    }

    pub(super) fn os_swi_number_to_string(&mut self) -> Outcome {
        let [number, buffer, size] = self.arguments();
        let x = if number & X_BIT == 0 { "" } else { "X" };
        let number = number & 0xFF_FFFF & !X_BIT;
        let chunk: Vec<Swi> = self
            .swis_in_rom()
            .filter(|swi| swi.number / 64 == number / 64)
            .collect();
        let name = match (
            number,
            chunk.iter().find(|swi| swi.number == number),
            chunk.first(),
        ) {
            (0x120..=0x17E, ..) => format!("OS_WriteI+\"{}\"", char::from(number as u8)),
            (0x100..=0x1FF, ..) => format!("OS_WriteI+{}", number as u8),
            (_, Some(swi), _) => format!("{}_{}", swi.prefix, swi.suffix),
            (..0x100, ..) => "OS_Undefined".to_owned(),
            (_, _, Some(first)) => format!("{}_{}", first.prefix, number % 64),
            _ => "User".to_owned(),
        };
        self.work += 20_000;
        self.cpu.r[2] = self.store_string(buffer, size, &format!("{x}{name}"))? + 1;
        Ok(())
    }
}
