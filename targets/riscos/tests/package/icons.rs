//! Sprites made from PNGs.

use std::fs;

use armforth_riscos::sprite::{self, Sprite, WIMP_PALETTE};
use armforth_riscos::{Application, Error, Format};
use png::{BitDepth, ColorType};

use crate::{application, assert_fails, ship};

/// A PNG whose rows repeat `pattern`. Its palette is Wimp red and then transparent.
pub fn png(width: u32, height: u32, colour: ColorType, depth: BitDepth, pattern: &[u8]) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(colour);
    encoder.set_depth(depth);
    if colour == ColorType::Indexed {
        encoder.set_palette(&[0xDD, 0, 0, 0, 0, 0]);
        encoder.set_trns(&[255, 0]);
    }
    let row = (width as usize * colour.samples() * depth as usize).div_ceil(8);
    let row: Vec<u8> = pattern.iter().copied().cycle().take(row).collect();
    let mut writer = encoder.write_header().unwrap();
    writer
        .write_image_data(&row.repeat(height as usize))
        .unwrap();
    writer.finish().unwrap();
    file
}

pub fn with_icon(png: &[u8]) -> Result<Application, Error> {
    let (file, mut application) = (tempfile::NamedTempFile::new().unwrap(), application());
    fs::write(&file, png).unwrap();
    application.set_icon(file.path()).map(|()| application)
}

fn sprites(application: &Application) -> Vec<Sprite> {
    let (_output, installed) = ship(application, &Format::Folder).unwrap();
    let read = |name| sprite::read(&fs::read(installed.folder().join(name)).unwrap()).unwrap();
    ["!Sprites,ff9", "!Sprites22,ff9"].map(read).concat()
}

/// Checks that the large square-pixel sprite shows `count` pixels, all of one Wimp colour.
#[track_caller]
fn check(png: Vec<u8>, colour: usize, count: usize) {
    let sprite = &sprites(&with_icon(&png).unwrap())[2];
    let shown: Vec<_> = (0..34 * 34)
        .filter_map(|at| sprite.colour(at % 34, at / 34))
        .collect();
    assert_eq!(shown, vec![WIMP_PALETTE[colour]; count]);
}

#[test]
fn there_are_two_sizes_for_two_modes() {
    let describe = |s: &Sprite| {
        format!(
            "{} {}x{} {:?}",
            s.name().escape_ascii(),
            s.width(),
            s.height(),
            s.pixel_size()
        )
    };
    assert_eq!(
        sprites(&application())
            .iter()
            .map(describe)
            .collect::<Vec<_>>(),
        [
            "!snake 34x17 (2, 4)",
            "sm!snake 18x9 (2, 4)",
            "!snake 34x34 (2, 2)",
            "sm!snake 18x18 (2, 2)"
        ]
    );
}

#[test]
fn any_picture_is_fitted_and_recoloured() {
    use {BitDepth::*, ColorType::*};
    check(png(100, 100, Rgb, Eight, &[255, 20, 20]), 11, 34 * 34);
    check(
        png(200, 100, Rgb, Sixteen, &[0, 0, 0, 0, 255, 255]),
        8,
        34 * 17,
    );
    check(png(34, 17, Rgba, Eight, &[0, 200, 0, 255]), 10, 34 * 34);
    check(png(16, 16, Indexed, One, &[0x0F]), 11, 32 * 32 / 2);
    check(png(68, 68, Grayscale, Eight, &[0, 255]), 4, 34 * 34);
    check(
        png(4096, 1, GrayscaleAlpha, Eight, &[255, 255, 255, 255, 0, 0]),
        0,
        34,
    );
    check(png(1, 1, Rgba, Eight, &[9, 9, 9, 0]), 0, 0);
}

#[test]
fn bad_pictures_are_refused() {
    let grey = |width| png(width, 8, ColorType::Grayscale, BitDepth::Eight, &[1, 2, 3]);
    assert_fails(
        with_icon(&grey(4097)),
        "4097 by 8 pixels, and the limit is 4096",
    );
    assert_fails(with_icon(b"GIF89a and so on"), "not a valid PNG");
    let whole = grey(8);
    for length in 0..whole.len() {
        assert_fails(with_icon(&whole[..length]), "the PNG is truncated");
    }
}
