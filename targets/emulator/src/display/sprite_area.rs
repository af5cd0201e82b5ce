//! Sprites in the program's memory, and the areas that hold them.
//!
//! An area is four words (its size, its count of sprites, the offset of the first, the offset of
//! the free space) and then the sprites, as in a file.

use armforth_riscos::latin1;
use armforth_riscos::sprite::{self, Sprite};
use armforth_screen::Mode;

use crate::Emulator;
use crate::stop::{Outcome, fail, misuse};

const NAME_SIZE: usize = 12;
const HEADER_SIZE: u32 = 44;

/// The address of a sprite area.
#[derive(Clone, Copy)]
pub(crate) struct SpriteArea(pub u32);

impl SpriteArea {
    /// Empties it. The program has already stored its size and the offset of its first sprite.
    pub(super) fn initialise(self, os: &mut Emulator) -> Outcome {
        let [size, _, first] = os.read_words(self.0)?;
        os.store_words(self.0, &[size, 0, first, first])
    }

    /// The address of each sprite.
    pub(super) fn addresses(self, os: &Emulator) -> Outcome<Vec<u32>> {
        let [size, count, mut offset, free] = os.read_words(self.0)?;
        let mut addresses = Vec::new();
        while addresses.len() < count as usize && offset < free {
            addresses.push(self.0.wrapping_add(offset));
            let [length] = os.read_words(self.0.wrapping_add(offset))?;
            offset = offset.saturating_add(length.max(HEADER_SIZE));
        }
        if addresses.len() != count as usize || offset != free || free > size || free < 16 {
            return misuse(format!("the sprite area at &{:X} is corrupt", self.0));
        }
        Ok(addresses)
    }

    pub fn find(self, os: &Emulator, name: &[u8]) -> Outcome<Option<u32>> {
        let name = name[..name.len().min(NAME_SIZE)]
            .split(|&byte| byte == b' ')
            .next()
            .unwrap_or_default();
        for address in self.addresses(os)? {
            if latin1::eq_ignore_case(&os.text_within(address + 4, NAME_SIZE)?, name) {
                return Ok(Some(address));
            }
        }
        Ok(None)
    }

    /// The address of the sprite whose name is at `name`.
    pub(super) fn require(self, os: &Emulator, name: u32) -> Outcome<u32> {
        self.find(os, &os.text_within(name, NAME_SIZE)?)?
            .map_or_else(|| fail(134, "Sprite doesn't exist"), Ok)
    }

    /// Adds a sprite in place of any with its name, and returns its address.
    pub(super) fn add(self, os: &mut Emulator, sprite: &[u8]) -> Outcome<u32> {
        let name = sprite[4..][..NAME_SIZE]
            .split(|&byte| byte < b' ')
            .next()
            .unwrap_or_default();
        if let Some(old) = self.find(os, name)? {
            self.delete(os, old)?;
        }
        let [size, count, first, free] = os.read_words(self.0)?;
        if sprite.len() > (size - free) as usize {
            return fail(133, "Not enough room");
        }
        os.set_bytes(self.0.wrapping_add(free), sprite)?;
        os.store_words(
            self.0,
            &[size, count + 1, first, free + sprite.len() as u32],
        )?;
        Ok(self.0.wrapping_add(free))
    }

    pub(super) fn delete(self, os: &mut Emulator, address: u32) -> Outcome {
        if !self.addresses(os)?.contains(&address) {
            return fail(134, "Sprite doesn't exist");
        }
        let ([size, count, first, free], [length]) =
            (os.read_words(self.0)?, os.read_words(address)?);
        let rest = os
            .bytes(address + length, self.0 + free - address - length)?
            .to_vec();
        os.set_bytes(address, &rest)?;
        os.store_words(self.0, &[size, count - 1, first, free - length])
    }

    /// Adds the sprites of a file.
    pub(super) fn merge(self, os: &mut Emulator, file: &[u8]) -> Outcome {
        let sprites = sprite::read(file).or_else(|_| fail(0x700, "Bad sprite file"))?;
        sprites
            .iter()
            .try_for_each(|sprite| self.add(os, sprite.as_bytes()).map(drop))
    }
}

/// The bytes of one sprite in a numbered mode, for getting at the numbers in its pixels.
pub(super) struct RawSprite(pub Vec<u8>);

/// Where the offsets of a sprite's two planes are, in words from its start.
#[derive(Clone, Copy)]
pub(super) enum Plane {
    Image = 8,
    Mask = 9,
}

impl RawSprite {
    /// A sprite whose pixels are all 0, with no mask.
    pub fn blank(name: &[u8], (width, height): (u32, u32), mode: Mode) -> Self {
        let row_bits = width * mode.bits_per_pixel();
        let plane = row_bits.div_ceil(32) * 4 * height;
        let size = HEADER_SIZE + plane;
        let header = [
            row_bits.div_ceil(32) - 1,
            height - 1,
            0,
            (row_bits - 1) % 32,
            HEADER_SIZE,
            HEADER_SIZE,
            mode.number().into(),
        ];
        let mut bytes = size.to_le_bytes().to_vec();
        bytes.extend(
            name.iter()
                .map(u8::to_ascii_lowercase)
                .chain([0; NAME_SIZE])
                .take(NAME_SIZE),
        );
        bytes.extend(header.into_iter().flat_map(u32::to_le_bytes));
        bytes.resize(size as usize, 0);
        Self(bytes)
    }

    /// The same sprite, once its header has been checked.
    pub fn checked(&self) -> Outcome<Sprite> {
        Sprite::parse(&self.0).or_else(|error| misuse(error.to_string()))
    }

    pub fn mode_word(&self) -> u32 {
        self.word(10)
    }

    pub fn mode(&self) -> Outcome<Mode> {
        Mode::numbered(self.mode_word()).map_or_else(|| fail(0x708, "Invalid sprite mode"), Ok)
    }

    pub fn has_mask(&self) -> bool {
        self.word(Plane::Image as usize) != self.word(Plane::Mask as usize)
    }

    /// Where its palette starts, if that has an entry for every colour.
    pub fn palette_offset(&self) -> Option<u32> {
        let room = self
            .word(Plane::Image as usize)
            .min(self.word(Plane::Mask as usize))
            - HEADER_SIZE;
        (room >= 8 << self.mode().ok()?.bits_per_pixel()).then_some(HEADER_SIZE)
    }

    /// A pixel, counted from the top left.
    pub fn get(&self, plane: Plane, x: u32, y: u32) -> u8 {
        let (at, shift, mask) = self.locate(plane, x, y);
        self.0.get(at).map_or(0, |byte| byte >> shift & mask)
    }

    pub fn set(&mut self, plane: Plane, x: u32, y: u32, value: u8) {
        let (at, shift, mask) = self.locate(plane, x, y);
        if let Some(byte) = self.0.get_mut(at) {
            *byte = *byte & !(mask << shift) | (value & mask) << shift;
        }
    }

    fn locate(&self, plane: Plane, x: u32, y: u32) -> (usize, u32, u8) {
        let depth = Mode::numbered(self.mode_word()).map_or(8, Mode::bits_per_pixel);
        let bit = self.word(6) + x * depth;
        let at = self.word(plane as usize) + y * (self.word(4) + 1) * 4 + bit / 8;
        (at as usize, bit % 8, ((1u32 << depth) - 1) as u8)
    }

    fn word(&self, number: usize) -> u32 {
        u32::from_le_bytes(self.0.as_chunks().0[number])
    }
}

impl Emulator {
    pub(crate) fn sprite_at(&self, address: u32) -> Outcome<Sprite> {
        self.raw_sprite_at(address)?.checked()
    }

    pub(super) fn raw_sprite_at(&self, address: u32) -> Outcome<RawSprite> {
        let [size] = self.read_words(address)?;
        let raw = RawSprite(self.bytes(address, size)?.to_vec());
        raw.checked().map(|_| raw)
    }
}
