//! Zip archives that keep RISC OS file types, in Acorn's extra field.
//!
//! The `zip` crate reads them. They are written here because RISC OS tools take a name's bytes as
//! Latin-1, and that crate can write only UTF-8.

use std::io::{Cursor, Read};

use zip::ZipArchive;
use zip::read::{ArchiveOffset, Config};

use crate::tree::{self, Budget, Directory, Node};
use crate::{FileType, LoadExec, Name, Timestamp, latin1, split_type_suffix, word_at};

const CENTRAL_HEADER: &[u8; 4] = b"PK\x01\x02";
const ACORN_FIELD: [u8; 2] = *b"AC";
const ACORN_MARK: [u8; 4] = *b"ARC0";
/// Readable by all, and writable by the owner.
const ATTRIBUTES: u32 = 0x13;

/// Makes an archive of `root`. The limits on a tree keep it within the original zip format.
pub fn write(root: &Directory, date: Timestamp) -> Vec<u8> {
    let mut writer = Writer {
        archive: Vec::new(),
        central: Vec::new(),
        count: 0,
        date,
    };
    writer.directory(b"", root);
    let Writer {
        mut archive,
        central,
        count,
        ..
    } = writer;
    let extent = [central.len() as u32, archive.len() as u32];
    archive.extend(central);
    archive.extend(b"PK\x05\x06");
    archive.extend(halves([0, 0, count, count])); // all on disc 0
    archive.extend(words(extent));
    archive.extend(halves([0])); // no comment
    archive
}

struct Writer {
    archive: Vec<u8>,
    central: Vec<u8>,
    count: u16,
    date: Timestamp,
}

impl Writer {
    fn directory(&mut self, prefix: &[u8], directory: &Directory) {
        const UNIX_FILE: u32 = 0o100_644 << 16;
        const UNIX_AND_DOS_FOLDER: u32 = 0o040_755 << 16 | 0x10;
        for (name, node) in directory {
            let mut path = prefix.to_vec();
            path.extend(name.to_host().chars().filter_map(latin1::from_char));
            match node {
                Node::File(file_type, bytes) => self.entry(&path, *file_type, UNIX_FILE, bytes),
                Node::Directory(inner) => {
                    path.push(b'/');
                    self.entry(&path, FileType::DATA, UNIX_AND_DOS_FOLDER, &[]);
                    self.directory(&path, inner);
                }
            }
        }
    }

    fn entry(&mut self, path: &[u8], file_type: FileType, host_attributes: u32, bytes: &[u8]) {
        const VERSION: u16 = 20;
        const MADE_ON_UNIX: u16 = 3 << 8;
        const STORED: u16 = 0;
        const DEFLATED: u16 = 8;
        let deflated = miniz_oxide::deflate::compress_to_vec(bytes, 6);
        let (method, data) = if deflated.len() < bytes.len() {
            (DEFLATED, &deflated[..])
        } else {
            (STORED, bytes)
        };
        let LoadExec { load, exec } = LoadExec::new(file_type, self.date);
        let extra: Vec<u8> = (ACORN_FIELD.into_iter().chain(halves([20])))
            .chain(ACORN_MARK)
            .chain(words([load, exec, ATTRIBUTES, 0]))
            .collect();
        let (time, day) = dos_time(self.date);
        let shared: Vec<u8> = halves([VERSION, 0, method, time, day])
            .chain(words([
                crc32fast::hash(bytes),
                data.len() as u32,
                bytes.len() as u32,
            ]))
            .chain(halves([path.len() as u16, extra.len() as u16]))
            .collect();

        self.central.extend(CENTRAL_HEADER);
        self.central.extend(halves([MADE_ON_UNIX | VERSION]));
        self.central.extend(&shared);
        self.central.extend(halves([0, 0, 0])); // no comment, disc 0, not marked as text
        self.central
            .extend(words([host_attributes, self.archive.len() as u32]));
        self.central.extend([path, &extra].concat());
        self.count += 1;
        for part in [b"PK\x03\x04", &shared[..], path, &extra, data] {
            self.archive.extend_from_slice(part);
        }
    }
}

fn halves<const N: usize>(values: [u16; N]) -> impl Iterator<Item = u8> {
    values.into_iter().flat_map(u16::to_le_bytes)
}

fn words<const N: usize>(values: [u32; N]) -> impl Iterator<Item = u8> {
    values.into_iter().flat_map(u32::to_le_bytes)
}

/// The time and date as MS-DOS packs them, kept to the years 1980 to 2099, in which every fourth
/// is a leap year.
fn dos_time(date: Timestamp) -> (u16, u16) {
    const START_OF_1980: i64 = 315_532_800;
    const DAY: i64 = 24 * 60 * 60;
    let seconds = (date.unix_seconds() - START_OF_1980).clamp(0, 120 * 1461 / 4 * DAY - 1);
    let (mut days, time) = (seconds / DAY, seconds % DAY);
    let (mut year, mut month) = (0, 1);
    loop {
        let length = match month {
            2 => 28 + i64::from(year % 4 == 0),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        if days < length {
            let time = (time / 3600) << 11 | (time / 60 % 60) << 5 | (time % 60 / 2);
            return (time as u16, (year << 9 | month << 5 | (days + 1)) as u16);
        }
        days -= length;
        (year, month) = (year + month / 12, month % 12 + 1);
    }
}

/// Unpacks an archive in memory, or says what is wrong with it.
///
/// A type comes from Acorn's field or else from a `,xxx` suffix. Every step of a path becomes a
/// [`Name`], so none can lead out of the folder that the tree is later written to.
pub fn read(file: &[u8]) -> Result<Directory, String> {
    // The whole catalogue is loaded before we see an entry, so a vast one must be caught first.
    // The margin is for zips stored inside this one.
    if file
        .windows(4)
        .filter(|bytes| bytes == CENTRAL_HEADER)
        .count()
        > 10 * tree::MAX_ENTRIES
    {
        return Err(tree::too_many_files());
    }
    let config = Config {
        archive_offset: ArchiveOffset::Known(0),
    };
    let mut archive = ZipArchive::with_config(config, Cursor::new(file)).map_err(|cause| {
        if file.starts_with(b"PK") {
            format!(
                "the zip is truncated or damaged: it ends after {} bytes ({cause})",
                file.len()
            )
        } else {
            "this is not a zip archive".to_owned()
        }
    })?;
    let (mut root, mut budget) = (Directory::new(), Budget::default());
    for index in 0..archive.len() {
        let shown = archive.name_for_index(index).unwrap_or_default().to_owned();
        read_entry(&mut archive, index, &mut root, &mut budget)
            .map_err(|reason| format!("cannot unpack {shown:?}: {reason}"))?;
    }
    Ok(root)
}

fn read_entry(
    archive: &mut ZipArchive<Cursor<&[u8]>>,
    index: usize,
    root: &mut Directory,
    budget: &mut Budget,
) -> Result<(), Box<dyn std::error::Error>> {
    let mut entry = archive.by_index(index)?;
    let path = match str::from_utf8(entry.name_raw()) {
        Ok(path) => path.to_owned(),
        Err(_) => latin1::decode(entry.name_raw()),
    };
    let mut steps: Vec<&str> = path.split(['/', '\\']).collect();
    if steps[0].is_empty() || steps.contains(&"..") || entry.is_symlink() {
        return Err("it leads outside the archive".into());
    }
    if steps.iter().copied().any(tree::is_litter) {
        return Ok(());
    }
    budget.spend(entry.size(), steps.len())?;
    let leaf = steps.pop().unwrap_or_default();
    let mut directory = root;
    for step in steps.into_iter().filter(|step| !["", "."].contains(step)) {
        let name = Name::from_host(step)?;
        if !directory.contains_key(&name) && !leaf.is_empty() {
            budget.spend(0, 0)?;
        }
        match directory
            .entry(name)
            .or_insert(Node::Directory(Directory::new()))
        {
            Node::Directory(inner) => directory = inner,
            Node::File(..) => return Err(format!("{step:?} is both a file and a folder").into()),
        }
    }
    if leaf.is_empty() {
        return Ok(());
    }
    let (stem, file_type) = match entry.extra_data().and_then(acorn_words) {
        Some(words) => (leaf, words.file_type().or(Some(FileType::DATA))),
        None => split_type_suffix(leaf),
    };
    let (size, mut bytes) = (entry.size(), Vec::new());
    entry.by_ref().take(size + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 != size {
        return Err("it is not the length that the archive says".into());
    }
    let file = Node::File(file_type.unwrap_or(FileType::TEXT), bytes);
    match directory.insert(Name::from_host(stem)?, file) {
        Some(_) => {
            Err("RISC OS could not tell it from another entry, as names there ignore case".into())
        }
        None => Ok(()),
    }
}

/// The load and exec words from among an entry's extra fields.
fn acorn_words(mut fields: &[u8]) -> Option<LoadExec> {
    loop {
        let (&[a, b, low, high], rest) = fields.split_first_chunk()?;
        if [a, b] == ACORN_FIELD && rest.starts_with(&ACORN_MARK) {
            return Some(LoadExec {
                load: word_at(rest, 4)?,
                exec: word_at(rest, 8)?,
            });
        }
        fields = rest.get(usize::from(u16::from_le_bytes([low, high]))..)?;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_are_packed_as_ms_dos_does() {
        let check = |unix, [year, month, day]: [u16; 3], [hour, minute, second]: [u16; 3]| {
            let expected = (
                hour << 11 | minute << 5 | (second / 2),
                (year - 1980) << 9 | month << 5 | day,
            );
            assert_eq!(dos_time(Timestamp::from_unix_seconds(unix)), expected);
        };
        check(0, [1980, 1, 1], [0, 0, 0]);
        check(1_709_214_306, [2024, 2, 29], [13, 45, 6]);
        check(i64::MAX, [2099, 12, 31], [23, 59, 59]);
    }
}
