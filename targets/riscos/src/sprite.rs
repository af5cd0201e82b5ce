//! Sprite files (&FF9), RISC OS's own pictures.
//!
//! A file is three words and then the sprites, each a header, an optional palette, the image and an
//! optional mask. Rows run from the top and fill whole words, the leftmost pixel in the low bits.

use crate::{latin1, word_at};

/// Red, green and blue.
pub type Rgb = [u8; 3];

/// The desktop's sixteen colours, which a sprite with no palette is drawn in.
#[rustfmt::skip]
pub const WIMP_PALETTE: [Rgb; 16] = [
    [0xFF, 0xFF, 0xFF], [0xDD, 0xDD, 0xDD], [0xBB, 0xBB, 0xBB], [0x99, 0x99, 0x99],
    [0x77, 0x77, 0x77], [0x55, 0x55, 0x55], [0x33, 0x33, 0x33], [0x00, 0x00, 0x00],
    [0x00, 0x44, 0x99], [0xEE, 0xEE, 0x00], [0x00, 0xCC, 0x00], [0xDD, 0x00, 0x00],
    [0xEE, 0xEE, 0xBB], [0x55, 0x88, 0x00], [0xFF, 0xBB, 0x00], [0x00, 0xBB, 0xFF],
];

const FILE_HEADER_SIZE: usize = 12;
const HEADER_SIZE: usize = 44;
const NAME_SIZE: usize = 12;

/// Offsets in a file count from a size word that is only there once it is in memory.
const MISSING_WORD: usize = 4;

/// Reads the sprites of a file. Numbered modes and the RISC OS 3.5 mode words are understood.
pub fn read(file: &[u8]) -> Result<Vec<Sprite>, Error> {
    let fault = |offset, reason| Error { offset, reason };
    let word = |offset: usize| {
        let word = word_at(file, offset).ok_or(fault(file.len(), "it is truncated"))?;
        Ok(word as usize)
    };
    let mut offset = word(4)?.saturating_sub(MISSING_WORD);
    word(8)?;
    if offset < FILE_HEADER_SIZE {
        return Err(fault(4, "the first sprite overlaps the header"));
    }
    let mut sprites = Vec::new();
    for _ in 0..word(0)? {
        let size = word(offset)?;
        let bytes = file[offset..]
            .get(..size)
            .ok_or(fault(file.len(), "it is truncated"))?;
        sprites.push(Sprite::parse(bytes).map_err(|reason| fault(offset, reason))?);
        offset += size;
    }
    Ok(sprites)
}

/// Makes a file of sprites.
pub fn write(sprites: &[Sprite]) -> Vec<u8> {
    let first = FILE_HEADER_SIZE + MISSING_WORD;
    let end = first
        + sprites
            .iter()
            .map(|sprite| sprite.bytes.len())
            .sum::<usize>();
    let header = words([sprites.len(), first, end]);
    header
        .chain(
            sprites
                .iter()
                .flat_map(|sprite| sprite.bytes.iter().copied()),
        )
        .collect()
}

fn words(values: impl IntoIterator<Item = usize>) -> impl Iterator<Item = u8> {
    values
        .into_iter()
        .flat_map(|value| (value as u32).to_le_bytes())
}

/// Why some bytes are not a sprite file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("bad sprite file: at byte {offset}, {reason}")]
pub struct Error {
    offset: usize,
    reason: &'static str,
}

/// One picture. Pixels count from its top left corner.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sprite {
    /// The sprite as it lies in a file.
    bytes: Vec<u8>,
    width: u32,
    height: u32,
    mode: Mode,
    image: Plane,
    mask: Option<Plane>,
}

impl Sprite {
    /// A masked sprite in mode 12 or 20. `pixel` gives a Wimp colour, or `None` for transparent.
    ///
    /// # Panics
    ///
    /// If the mode does not have sixteen colours, or a side is 0 or more than 65,535 pixels.
    pub fn sixteen_colours(
        name: &[u8],
        mode: u8,
        (width, height): (usize, usize),
        pixel: impl Fn(usize, usize) -> Option<u8>,
    ) -> Self {
        assert!(Mode::numbered(mode.into()).is_some_and(|mode| mode.log2_depth == 2));
        assert!(
            [width, height]
                .iter()
                .all(|side| (1..=0xFFFF).contains(side))
        );
        let row_words = width.div_ceil(8);
        let plane = row_words * 4 * height;
        let mut bytes: Vec<u8> = words([HEADER_SIZE + 2 * plane]).collect();
        bytes.extend(name.iter().copied().chain([0; NAME_SIZE]).take(NAME_SIZE));
        let last_bit = (width * 4 - 1) % 32;
        bytes.extend(words([row_words - 1, height - 1, 0, last_bit]));
        bytes.extend(words([HEADER_SIZE, HEADER_SIZE + plane, mode.into()]));
        bytes.resize(HEADER_SIZE + 2 * plane, 0);
        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
            if let Some(colour) = pixel(x, y) {
                let (at, shift) = (HEADER_SIZE + y * row_words * 4 + x / 2, x % 2 * 4);
                bytes[at] |= (colour & 0xF) << shift;
                bytes[at + plane] |= 0xF << shift;
            }
        }
        Self::parse(&bytes).expect("a sprite just made is well formed")
    }

    /// Reads one sprite as it lies in memory, from its size word on, or says what is wrong with it.
    pub fn parse(bytes: &[u8]) -> Result<Self, &'static str> {
        let word = |offset| {
            word_at(bytes, offset)
                .map(u64::from)
                .ok_or("a sprite is too short")
        };
        let mode_word = word(40)? as u32;
        let mode = Mode::parse(mode_word).ok_or("a sprite's screen mode is unknown")?;
        let (row_bits, height) = ((word(16)? + 1) * 32, word(20)? + 1);
        let (first_bit, last_bit) = (word(24)?, word(28)?);
        let depth = 1 << mode.log2_depth;
        let width = (row_bits + last_bit - 31).saturating_sub(first_bit) / depth;
        if first_bit > 31 || last_bit > 31 || width == 0 || width > 0xFFFF {
            return Err("a sprite's width is impossible");
        }
        let image = Plane {
            offset: word(32)?,
            row_bits,
            first_bit,
            depth,
        };
        let offset = word(36)?;
        let mask = (offset != image.offset).then(|| match mode.mask_depth {
            None => Plane { offset, ..image },
            Some(depth) => Plane {
                offset,
                row_bits: (width * depth).next_multiple_of(32),
                first_bit: 0,
                depth,
            },
        });
        let fits = |plane: &Plane| {
            let end = plane.offset + plane.row_bits / 8 * height;
            plane.offset >= HEADER_SIZE as u64 && end <= bytes.len() as u64
        };
        if !fits(&image) || !mask.iter().all(fits) {
            return Err("a sprite's pixels lie outside it");
        }
        let (width, height) = (width as u32, height as u32);
        Ok(Self {
            bytes: bytes.to_vec(),
            width,
            height,
            mode,
            image,
            mask,
        })
    }

    /// The name, in Latin-1.
    pub fn name(&self) -> &[u8] {
        let field = &self.bytes[4..][..NAME_SIZE];
        field.split(|&byte| byte <= b' ').next().unwrap_or(field)
    }

    /// Whether RISC OS would find this sprite by `name`: case does not count, nor does anything
    /// past twelve characters.
    pub fn is_called(&self, name: &[u8]) -> bool {
        latin1::eq_ignore_case(self.name(), &name[..name.len().min(NAME_SIZE)])
    }

    /// The width in pixels.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The height in pixels.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// The width and height of one pixel, in OS units.
    pub fn pixel_size(&self) -> (u32, u32) {
        self.mode.pixel_size
    }

    /// The sprite as it lies in a file or in memory.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The bits to a pixel: 1, 2, 4, 8, 16 or 32.
    pub fn bits_per_pixel(&self) -> u32 {
        1 << self.mode.log2_depth
    }

    /// A pixel as it is stored, or `None` if it is masked or outside.
    pub fn value(&self, x: u32, y: u32) -> Option<u32> {
        let masked = |mask: Plane| mask.get(&self.bytes, x, y) == 0;
        let shown = x < self.width && y < self.height && !self.mask.is_some_and(masked);
        shown.then(|| self.image.get(&self.bytes, x, y))
    }

    /// The colour that the desktop shows for a pixel, or `None` if it is masked or outside.
    pub fn colour(&self, x: u32, y: u32) -> Option<Rgb> {
        let value = self.value(x, y)?;
        let field = |shift: u32, bits: u32| value >> shift & ((1 << bits) - 1);
        Some(match (self.image.depth, self.palette_entry(value)) {
            (32, _) => [0, 8, 16].map(|shift| field(shift, 8) as u8),
            (16, _) => [0, 5, 10].map(|shift| (field(shift, 5) * 255 / 31) as u8),
            (_, Some(colour)) => colour,
            (8, None) => {
                // Two bits of each primary, scattered, above two bits of tint that they share.
                let level = |(high, low)| field(high, 1) << 3 | field(low, 1) << 2 | field(0, 2);
                [(4, 2), (6, 5), (7, 3)].map(|bits| level(bits) as u8 * 0x11)
            }
            (4, None) => WIMP_PALETTE[value as usize],
            (2, None) => WIMP_PALETTE[[0, 2, 4, 7][value as usize]],
            (_, None) => WIMP_PALETTE[[0, 7][value as usize]],
        })
    }

    /// A palette entry is two words of &BBGGRR00. Only a palette with every colour is used.
    fn palette_entry(&self, index: u32) -> Option<Rgb> {
        let end = self
            .mask
            .map_or(self.image.offset, |mask| mask.offset.min(self.image.offset));
        let entries = (end - HEADER_SIZE as u64) / 8;
        (entries >= 1 << self.image.depth).then_some(())?;
        let [_, red, green, blue] =
            word_at(&self.bytes, HEADER_SIZE + 8 * index as usize)?.to_le_bytes();
        Some([red, green, blue])
    }
}

/// Where the pixels of an image or a mask lie in a sprite.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Plane {
    offset: u64,
    row_bits: u64,
    first_bit: u64,
    depth: u64,
}

impl Plane {
    fn get(self, bytes: &[u8], x: u32, y: u32) -> u32 {
        let bit = u64::from(y) * self.row_bits + self.first_bit + u64::from(x) * self.depth;
        let word = word_at(bytes, (self.offset + bit / 32 * 4) as usize).unwrap_or(0);
        word >> (bit % 32) & (u32::MAX >> (32 - self.depth))
    }
}

/// What a sprite's mode says about its pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Mode {
    log2_depth: u32,
    pixel_size: (u32, u32),
    /// The bits to a pixel of the mask, if it is not laid out like the image.
    mask_depth: Option<u64>,
}

impl Mode {
    fn parse(word: u32) -> Option<Self> {
        if word < 256 {
            return Self::numbered(word & 0x7F);
        }
        let log2_depth = (word >> 27 & 0xF)
            .checked_sub(1)
            .filter(|&log2| log2 <= 5)?;
        let units = |dots_per_inch: u32| Some(180_u32.checked_div(dots_per_inch & 0x1FFF)?.max(1));
        Some(Self {
            log2_depth,
            pixel_size: (units(word >> 1)?, units(word >> 14)?),
            mask_depth: Some(if word >> 31 == 1 { 8 } else { 1 }),
        })
    }

    /// Modes 2, 4, 5 and 10 store each pixel twice, so their stored pixels are half as wide.
    fn numbered(mode: u32) -> Option<Self> {
        let log2_depth = match mode {
            0 | 4 | 18 | 23 | 25 | 29 | 33 | 37 | 41 | 44 | 50 => 0,
            1 | 3 | 5 | 6 | 8 | 11 | 19 | 26 | 30 | 34 | 38 | 42 | 45 | 51 => 1,
            10 | 13 | 15 | 21 | 24 | 28 | 32 | 36 | 40 | 47 | 49 | 53 => 3,
            ..=53 => 2,
            _ => return None,
        };
        let pixel_size = match mode {
            1 | 2 | 5..=7 | 9 | 10 | 13 | 50..=53 => (4, 4),
            18..=21 | 23 | 25..=32 => (2, 2),
            22 => (1, 2),
            47..=49 => (4, 2),
            _ => (2, 4),
        };
        Some(Self {
            log2_depth,
            pixel_size,
            mask_depth: None,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Reads a sprite of one row and one word, whose palette, image and mask are `data`.
    #[track_caller]
    fn check(mode: usize, [image, mask]: [usize; 2], data: &[usize], expected: &[Option<Rgb>]) {
        let size = HEADER_SIZE + 4 * data.len();
        let header = [
            1,
            16,
            16 + size,
            size,
            0x61,
            0,
            0,
            0,
            0,
            0,
            31,
            44 + 4 * image,
            44 + 4 * mask,
            mode,
        ];
        let file: Vec<u8> = words(header).chain(words(data.iter().copied())).collect();
        let sprites = read(&file).unwrap();
        let colours: Vec<_> = (0..expected.len() as u32)
            .map(|x| sprites[0].colour(x, 0))
            .collect();
        assert_eq!(colours, expected);
        assert_eq!(write(&sprites), file);
    }

    #[test]
    fn every_depth_gives_its_colours() {
        let [white, black, red] = [[255; 3], [0; 3], [255, 0, 0]].map(Some);
        let wimp = WIMP_PALETTE.map(Some);
        check(18, [0, 0], &[0b10], &[white, black]);
        check(18, [4, 4], &[0xFF00, 0xFF00, 0, 0, 0b10], &[red, black]);
        check(19, [0, 0], &[0b1101], &[wimp[2], black]);
        check(12, [0, 1], &[0xB78, 0xF0F], &[wimp[8], None, wimp[11]]);
        check(28, [0, 0], &[0x14FF], &[white, Some([0xCC, 0, 0])]);
        let mode_word = |kind: usize| kind << 27 | 90 << 14 | 90 << 1 | 1;
        check(mode_word(5), [0, 1], &[0x001F_7FFF, 0b10], &[None, red]);
        check(mode_word(6), [0, 0], &[0xFF], &[red, None]);
    }

    #[test]
    fn our_sprites_come_back_and_every_truncation_is_noticed() {
        let pixel = |x, y| (x != y).then_some(x as u8);
        let made = [Sprite::sixteen_colours(b"sm!longername", 12, (9, 2), pixel)];
        let file = write(&made);
        assert_eq!(read(&file).unwrap(), made);
        let [sprite] = made;
        assert_eq!(Sprite::parse(sprite.as_bytes()).as_ref(), Ok(&sprite));
        assert_eq!((sprite.bits_per_pixel(), sprite.value(5, 0)), (4, Some(5)));
        assert!(sprite.is_called(b"SM!LongerName") && !sprite.is_called(b"sm!long"));
        assert_eq!(
            (sprite.width(), sprite.height(), sprite.pixel_size()),
            (9, 2, (2, 4))
        );
        assert_eq!(
            (sprite.colour(1, 1), sprite.colour(8, 1)),
            (None, Some(WIMP_PALETTE[8]))
        );
        assert!((0..file.len()).all(|length| read(&file[..length]).is_err()));
    }
}
