//! Screen memory, for programs that draw by storing bytes.
//!
//! It does not exist until a program asks where it is. From then on it is brought into step with
//! the screen's own pixels around each call that draws or reads them.

use crate::Emulator;
use crate::stop::Outcome;

/// Room for every bank of the largest mode.
const SIZE: u32 = 3 << 19;

pub(super) struct ScreenMemory {
    base: u32,
    /// What it held when the two were last in step.
    agreed: Vec<u8>,
}

impl Emulator {
    /// The address of a bank.
    pub(super) fn screen_address(&mut self, bank: usize) -> u32 {
        let base = if self.machine.is_26_bit() {
            0x0390_0000
        } else {
            0xF800_0000
        };
        if self.display.memory.is_none() {
            self.cpu.memory.map(base, SIZE);
            self.display.memory = Some(ScreenMemory {
                base,
                agreed: vec![0; SIZE as usize],
            });
        }
        base + (bank * self.display.screen.memory_sizes()[1]) as u32
    }

    /// Does something with the screen, as the program has left it and for the program to see.
    pub(crate) fn with_screen<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.update_screen();
        let result = work(self);
        self.update_screen();
        result
    }

    /// Takes the rows that the program has changed, and gives it those that have been drawn on.
    pub(crate) fn update_screen(&mut self) {
        if self.display.memory.is_some() {
            self.exchange_rows().expect("screen memory is mapped");
        }
    }

    fn exchange_rows(&mut self) -> Outcome {
        let (screen, memory) = (&mut self.display.screen, &mut self.cpu.memory);
        let Some(ScreenMemory { base, agreed }) = &mut self.display.memory else {
            return Ok(());
        };
        let [row_size, _, whole] = screen.memory_sizes();
        let stored = memory.read_bytes(*base, whole as u32)?;
        self.work += whole as u64 / 100;
        if *stored != agreed[..whole] {
            for (row, (now, before)) in stored
                .chunks(row_size)
                .zip(agreed.chunks(row_size))
                .enumerate()
            {
                if now != before {
                    screen.store_row(row * row_size, now);
                }
            }
            agreed[..whole].copy_from_slice(stored);
        }
        for (offset, row) in screen.take_changed_rows() {
            memory.write_bytes(*base + offset as u32, &row)?;
            agreed[offset..][..row.len()].copy_from_slice(&row);
            self.work += row.len() as u64;
        }
        Ok(())
    }
}
