//! Seeded damage to good files. A parser may take or refuse the result, but not panic or hang.

use std::fs;
use std::path::{Component, Path};

use armforth_riscos::{FileType, Format, Name, aif, split_type_suffix, sprite};
use fastrand::Rng;
use png::{BitDepth, ColorType};

use crate::{application, files_in, icons, image, ship, zips};

/// Gives `rounds` damaged copies of `good` to `parse`, which says whether it took them. Some must
/// be taken and some refused, or the damage is not reaching the parser's depths.
#[track_caller]
fn check(good: &[u8], rounds: usize, parse: impl Fn(&[u8]) -> bool) {
    const EDGES: [u32; 10] = [
        0,
        1,
        31,
        32,
        44,
        0xFFFF,
        0x301680B5,
        0x7FFF_FFFF,
        0x8000_0000,
        u32::MAX,
    ];
    let mut random = Rng::with_seed(good.len() as u64);
    let mut taken = 0;
    for _ in 0..rounds {
        let mut file = good.to_vec();
        for _ in 0..random.usize(1..4) {
            // Headers are mostly near the start.
            let limit = if random.bool() {
                file.len().min(64)
            } else {
                file.len()
            };
            let at = random.usize(..limit);
            match random.u8(..8) {
                0 => file.truncate(at + 1),
                1..=3 => file[at] = random.u8(..),
                _ => {
                    let edge = EDGES[random.usize(..EDGES.len())].to_le_bytes();
                    file[at / 4 * 4..]
                        .iter_mut()
                        .zip(edge)
                        .for_each(|(old, new)| *old = new);
                }
            }
        }
        taken += usize::from(parse(&file));
    }
    assert!(
        0 < taken && taken < rounds,
        "{taken} of {rounds} were taken"
    );
}

#[test]
fn absolutes() {
    check(&image(8), 20_000, |file| {
        let header = aif::read(file);
        if let Ok(Some(header)) = header {
            assert!(header.compressed || header.file_size() <= file.len() as u64);
            assert!(header.memory_needed() > header.file_size());
        }
        header.is_ok()
    });
}

#[test]
fn sprite_files() {
    let (_output, installed) = ship(&application(), &Format::Folder).unwrap();
    check(
        &fs::read(installed.folder().join("!Sprites,ff9")).unwrap(),
        20_000,
        |file| {
            let Ok(sprites) = sprite::read(file) else {
                return false;
            };
            assert!(sprite::write(&sprites).len() <= file.len());
            for sprite in sprites {
                assert!((sprite.width() * sprite.height()) as usize <= file.len() * 8);
                sprite.colour(sprite.width() - 1, sprite.height() - 1);
                sprite.colour(sprite.width() / 2, sprite.height() / 2);
            }
            true
        },
    );
}

#[test]
#[ignore = "long"]
fn zip_archives() {
    check(&zips::our_zip(), 1500, |file| {
        zips::open(file).is_ok_and(|installed| !files_in(installed.folder()).is_empty())
    });
}

#[test]
#[ignore = "long"]
fn pictures() {
    let good = icons::png(9, 9, ColorType::Indexed, BitDepth::One, &[0x5A]);
    check(&good, 2000, |file| {
        // Mend the checksums, or nothing would get past them.
        let (mut file, mut at) = (file.to_vec(), 8);
        while let Some(&length) = file.get(at..).and_then(<[u8]>::first_chunk) {
            let end = at + 8 + u32::from_be_bytes(length) as usize;
            if end + 4 <= file.len() {
                let sum = crc32fast::hash(&file[at + 4..end]);
                file[end..end + 4].copy_from_slice(&sum.to_be_bytes());
            }
            at = end + 4;
        }
        icons::with_icon(&file).is_ok_and(|application| ship(&application, &Format::Folder).is_ok())
    });
}

#[test]
fn names() {
    check(b"/a/\xA0\xE9,ff8", 20_000, |bytes| {
        let Ok(name) = Name::new(bytes) else {
            return false;
        };
        let host = name.to_host_file(FileType::TEXT);
        let steps: Vec<_> = Path::new(&host).components().collect();
        assert_eq!(steps, [Component::Normal(host.as_ref())]);
        assert_eq!(
            Name::from_host(split_type_suffix(&host).0)
                .unwrap()
                .as_bytes(),
            bytes
        );
        true
    });
}
