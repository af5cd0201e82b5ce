//! Conversions between text and numbers or dates.

use armforth_riscos::Timestamp;

use super::translate::read_number;
use crate::Emulator;
use crate::stop::{Break, Outcome, fail};

const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];
const WEEKDAYS: [&str; 7] = [
    "Sunday",
    "Monday",
    "Tuesday",
    "Wednesday",
    "Thursday",
    "Friday",
    "Saturday",
];

impl Emulator {
    /// The OS_Convert family.
    pub(super) fn os_convert(&mut self, swi: u32) -> Outcome {
        let [value, buffer, size, format] = self.arguments();
        // Each kind of conversion has a SWI for the low one, two, three and four bytes.
        let unused_bits = |first: u32| 24 - 8 * (swi - first);
        let unsigned = |first| value << unused_bits(first) >> unused_bits(first);
        let signed = |first| (value << unused_bits(first)) as i32 >> unused_bits(first);
        let text = match swi {
            0xC0 | 0xC1 => {
                let standard = self.variable("Sys$DateFormat").unwrap_or_default();
                let format = if swi == 0xC0 {
                    standard
                } else {
                    self.read_string(format)?
                };
                Date::new(Timestamp::from_centiseconds(self.read_time(value)?)).format(&format)?
            }
            0xD0..=0xD4 => format!("{value:08X}").split_off([7, 6, 4, 2, 0][swi as usize - 0xD0]),
            0xD5..=0xD8 => unsigned(0xD5).to_string(),
            0xD9..=0xDC => signed(0xD9).to_string(),
            0xDD..=0xE0 => format!("{value:032b}").split_off(unused_bits(0xDD) as usize),
            0xE1..=0xE4 => spaced(unsigned(0xE1).into()),
            0xE5..=0xE8 => spaced(signed(0xE5).into()),
            0xEB => file_size(value),
            0xEC => file_size(value)
                .split_whitespace()
                .collect::<Vec<_>>()
                .join(" "),
            _ => return Err(Break::Unknown),
        };
        let length = self.store_string(buffer, size, &text)?;
        self.set_results(0, [buffer, buffer + length, size - length]);
        Ok(())
    }

    pub(super) fn os_binary_to_decimal(&mut self) -> Outcome {
        let [value, buffer, size] = self.arguments();
        let text = (value as i32).to_string();
        self.cpu.r[2] = self.store_unterminated(buffer, size, text.as_bytes())?;
        Ok(())
    }

    pub(super) fn os_read_unsigned(&mut self) -> Outcome {
        const AT_MOST_R2: u32 = 1 << 29;
        const A_BYTE: u32 = 1 << 30;
        const NOTHING_AFTER: u32 = 1 << 31;
        let [flags, address, limit] = self.arguments();
        let base = Some(flags & 0xFF)
            .filter(|base| (2..=36).contains(base))
            .unwrap_or(10);
        let line = self.read_string(address)?;
        let text = line.trim_start_matches(' ');
        let (value, rest) = match read_number(text, base) {
            Some((_, rest)) if flags & NOTHING_AFTER != 0 && rest.starts_with(|it| it != ' ') => {
                return bad_number();
            }
            Some((value, _))
                if flags & A_BYTE != 0 && value > 255
                    || flags & AT_MOST_R2 != 0 && value > limit =>
            {
                return fail(0x16C, "Number too big");
            }
            Some(found) => found,
            None => return bad_number(),
        };
        self.set_results(1, [address + (line.len() - rest.len()) as u32, value]);
        Ok(())
    }

    /// OS_Word 14: the date as text, in binary-coded decimal or in five bytes.
    pub(super) fn read_real_time_clock(&mut self, block: u32) -> Outcome {
        self.note_poll();
        let date = Date::new(self.date());
        let bytes = match self.cpu.memory.read_byte(block)? {
            0 => date
                .format("%w3,%dy %m3 %ce%yr.%24:%mi:%se\r")?
                .into_bytes(),
            1 => {
                let Date {
                    year,
                    month,
                    day,
                    weekday,
                    hour,
                    minute,
                    second,
                    ..
                } = date;
                [year % 100, month, day, weekday + 1, hour, minute, second]
                    .map(|it| (it / 10 * 16 + it % 10) as u8)
                    .into()
            }
            3 => self.date().centiseconds().to_le_bytes()[..5].into(),
            _ => return Ok(()),
        };
        Ok(self.cpu.memory.store_bytes(block, &bytes)?)
    }
}

pub(super) fn bad_number<T>() -> Outcome<T> {
    fail(0x16B, "Number not recognised")
}

/// Digits in groups of three.
fn spaced(number: i64) -> String {
    match number.abs() {
        0..1000 => number.to_string(),
        size => format!("{} {:03}", spaced(number / 1000), size % 1000),
    }
}

pub(crate) fn file_size(bytes: u32) -> String {
    let (count, unit) = match bytes {
        0..4096 => (bytes, ' '),
        4096..0x40_0000 => ((bytes + 512) >> 10, 'k'),
        _ => ((bytes / 2 + (1 << 18)) >> 19, 'M'),
    };
    format!("{count:4} {unit}byte{}", if count == 1 { ' ' } else { 's' })
}

/// A moment in the calendar. Months and days count from 1, and weekdays from 0 on Sunday.
#[derive(Clone, Copy)]
pub(crate) struct Date {
    year: u64,
    month: u64,
    day: u64,
    day_of_year: u64,
    weekday: u64,
    hour: u64,
    minute: u64,
    second: u64,
    centisecond: u64,
}

impl Date {
    pub fn new(time: Timestamp) -> Date {
        let seconds = time.centiseconds() / 100;
        let days = seconds / 86_400;
        let leap = |year: u64| {
            u64::from(year.is_multiple_of(if year.is_multiple_of(100) { 400 } else { 4 }))
        };
        let (mut year, mut day_of_year) = (1900, days + 1);
        while day_of_year > 365 + leap(year) {
            (year, day_of_year) = (year + 1, day_of_year - 365 - leap(year));
        }
        let lengths = [31, 28 + leap(year), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
        let (mut month, mut day) = (1, day_of_year);
        while day > lengths[month as usize - 1] {
            (month, day) = (month + 1, day - lengths[month as usize - 1]);
        }
        Date {
            year,
            month,
            day,
            day_of_year,
            weekday: (days + 1) % 7,
            hour: seconds / 3600 % 24,
            minute: seconds / 60 % 60,
            second: seconds % 60,
            centisecond: time.centiseconds() % 100,
        }
    }

    /// Fills in the `%xx` fields of a format. `%zxx` leaves out leading zeros.
    pub fn format(&self, mut format: &str) -> Outcome<String> {
        let mut text = String::new();
        while let Some((before, after)) = format.split_once('%') {
            text += before;
            if let Some(rest) = after.strip_prefix(['%', '0']) {
                text.push(if after.starts_with('%') { '%' } else { '\0' });
                format = rest;
                continue;
            }
            let unpadded = after.strip_prefix(['z', 'Z']);
            let field = unpadded.unwrap_or(after).split_at_checked(2);
            let Some((value, rest)) =
                field.and_then(|(name, rest)| Some((self.field(name, unpadded.is_none())?, rest)))
            else {
                return fail(0x2C2, "Unknown '%' field");
            };
            text += &value;
            format = rest;
        }
        Ok(text + format)
    }

    fn field(&self, name: &str, padded: bool) -> Option<String> {
        let number = |value: u64, width: usize| {
            format!("{value:0width$}", width = if padded { width } else { 1 })
        };
        let (month, weekday) = (
            MONTHS[self.month as usize - 1],
            WEEKDAYS[self.weekday as usize],
        );
        Some(match name.to_ascii_lowercase().as_str() {
            "cs" => number(self.centisecond, 2),
            "se" => number(self.second, 2),
            "mi" => number(self.minute, 2),
            "12" => number((self.hour + 11) % 12 + 1, 2),
            "24" => number(self.hour, 2),
            "am" | "pm" => if self.hour < 12 { "am" } else { "pm" }.into(),
            "we" => weekday.into(),
            "w3" => weekday[..3].into(),
            "wn" => number(self.weekday + 1, 1),
            "dy" => number(self.day, 2),
            "st" => match self.day {
                1 | 21 | 31 => "st",
                2 | 22 => "nd",
                3 | 23 => "rd",
                _ => "th",
            }
            .into(),
            "mo" => month.into(),
            "m3" => month[..3].into(),
            "mn" => number(self.month, 2),
            "ce" => number(self.year / 100, 2),
            "yr" => number(self.year % 100, 2),
            "dn" => number(self.day_of_year, 3),
            "tz" => "GMT".into(),
            _ => return None,
        })
    }
}
