//! OS_FSControl, and the reading of directories.

use std::fs;

use armforth_riscos::{FileType, latin1};

use super::disc::Object;
use super::path::{Search, has_wild_cards, not_found};
use super::whole::is_a_file;
use crate::Emulator;
use crate::guest::to_guest;
use crate::os::convert::{Date, file_size};
use crate::stop::{Outcome, fail, lacks};

/// The bit of OS_FSControl's options that goes into directories.
const RECURSE: u32 = 1;
/// The bit that lets a copy overwrite a file.
const FORCE: u32 = 2;
/// The bit that makes a copy a move.
const DELETE_SOURCE: u32 = 0x80;
/// Links can make a directory seem to hold itself.
const DEEPEST_TREE: usize = 32;

impl Emulator {
    pub(crate) fn os_fs_control(&mut self) -> Outcome {
        let [reason, r1, r2, r3, r4] = self.arguments();
        let first = || self.read_name(r1);
        match reason {
            0 => self.change_directory(&first()?),
            4 => self.run_file(&self.read_string(r1)?),
            5 | 6 => self.catalogue(&first()?, reason == 6),
            18 => {
                let name = to_guest(&format!("{:8}", self.type_name(FileType::new(r2))));
                self.set_results(
                    2,
                    [0, 4].map(|at| u32::from_le_bytes(std::array::from_fn(|it| name[at + it]))),
                );
                Ok(())
            }
            22 | 23 => {
                self.files.open.close_all();
                Ok(())
            }
            25 => self.rename(&first()?, &self.read_name(r2)?),
            26 => self.copy(&first()?, &self.read_name(r2)?, r3),
            27 => self.wipe(&first()?, r3),
            31 => self
                .parse_type(&first()?)
                .map(|it| self.cpu.r[2] = it.number()),
            37 => {
                let search = match (r3, r4) {
                    (0, 0) => Search::Here,
                    (0, list) => Search::List(self.read_string(list)?),
                    (variable, _) => Search::Variable(self.read_name(variable)?),
                };
                let name = first()?;
                let location = match self.look_up(&name, search)? {
                    Some(object) => object.location,
                    None => self.destination(&name)?.0,
                };
                self.return_name(&location.to_string())
            }
            1..=59 => lacks(format!("OS_FSControl {reason}")),
            _ => fail(0x401, "Bad FSControl call"),
        }
    }

    /// Fills the buffer at R2, of size R5, if the name fits. R5 becomes the size less the length.
    pub(super) fn return_name(&mut self, name: &str) -> Outcome {
        let [_, _, buffer, _, _, size] = self.arguments();
        let length = name.chars().count() as u32;
        if buffer != 0 && size > length {
            self.store_string(buffer, size, name)?;
        }
        self.cpu.r[5] = size.wrapping_sub(length);
        Ok(())
    }

    fn type_name(&self, file_type: FileType) -> String {
        let number = file_type.number();
        let name = self.variable(&format!("File$Type_{number:03X}"));
        name.or_else(|| file_type.name().map(String::from))
            .unwrap_or_else(|| format!("&{number:03X}"))
    }

    pub(crate) fn parse_type(&self, text: &str) -> Outcome<FileType> {
        let named = self
            .variables
            .matching("File$Type_###")
            .map(|(name, _)| name)
            .find_map(|name| {
                self.variable(name)
                    .filter(|it| latin1::eq_ignore_case(&to_guest(it), &to_guest(text)))?;
                FileType::parse(name.rsplit('_').next()?)
            });
        named
            .or_else(|| FileType::parse(text))
            .map_or_else(|| fail(0x41D, "File type is unrecognised"), Ok)
    }

    fn require_directory(&mut self, name: &str) -> Outcome<Object> {
        match self.look_up(name, Search::Here)? {
            Some(object) if object.file_type.is_none() => Ok(object),
            Some(_) => is_a_file(name),
            None => fail(0xD6, format!("Directory '{name}' not found")),
        }
    }

    pub(crate) fn change_directory(&mut self, name: &str) -> Outcome {
        let directory = self.require_directory(if name.is_empty() { "&" } else { name })?;
        self.files.previous = std::mem::replace(&mut self.files.current, directory.location);
        Ok(())
    }

    pub(crate) fn rename(&mut self, from: &str, to: &str) -> Outcome {
        let Some(object) = self.destination(from)?.1 else {
            return fail(0xD6, format!("'{from}' not found"));
        };
        let (location, existing) = self.destination(to)?;
        if existing.is_some() && location != object.location {
            return fail(
                0xB0,
                format!("Item cannot be renamed - '{to}' already exists"),
            );
        } else if existing.is_none() && location.is_within(&object.location)
            || location.disc != object.location.disc
        {
            return fail(0xB0, "Bad rename");
        }
        self.refuse_change(&object)?;
        if location.to_string() != object.location.to_string() {
            fs::rename(
                &object.host,
                self.files.vacancy(&location, object.file_type)?,
            )?;
        }
        Ok(())
    }

    /// The options that the letters after *Copy or *Wipe choose. A `~` turns the next one off.
    pub(crate) fn copy_options(letters: &str) -> u32 {
        let (mut options, mut on) = (0, true);
        for letter in letters.to_uppercase().chars() {
            let bit = match letter {
                'R' => RECURSE,
                'F' => FORCE,
                'D' => DELETE_SOURCE,
                _ => 0,
            };
            options = if on { options | bit } else { options & !bit };
            on = letter != '~';
        }
        options
    }

    /// A last step of `*` in the destination stands for the name of each source.
    pub(crate) fn copy(&mut self, from: &str, to: &str, options: u32) -> Outcome {
        let sources = self.look_up_all(from)?;
        if sources.is_empty() {
            return not_found(from);
        }
        sources.iter().try_for_each(|source| {
            let to = to.strip_suffix('*').map_or_else(
                || to.to_owned(),
                |prefix| format!("{prefix}{}", source.leaf()),
            );
            self.copy_object(source, &to, options)
        })
    }

    fn copy_object(&mut self, source: &Object, to: &str, options: u32) -> Outcome {
        let (location, existing) = self.destination(to)?;
        if location.is_within(&source.location) || location.steps.len() > DEEPEST_TREE {
            return fail(
                0xB0,
                format!("'{}' cannot be copied into itself", source.leaf()),
            );
        }
        match source.file_type {
            Some(_) if existing.is_some() && options & FORCE == 0 => {
                return fail(
                    0xC4,
                    format!("'{to}' already exists: the F option overwrites it"),
                );
            }
            Some(file_type) => {
                let data = self.contents(source, &source.leaf())?;
                self.save(to, file_type, &data, data.len() as u32)?;
            }
            None if options & RECURSE == 0 => return Ok(()),
            None => {
                self.make_directory(to)?;
                for child in self.list_directory(source, "*")? {
                    self.copy_object(&child, &format!("{to}.{}", child.leaf()), options)?;
                }
            }
        }
        if options & DELETE_SOURCE == 0 {
            Ok(())
        } else {
            self.remove(source)
        }
    }

    pub(crate) fn wipe(&mut self, name: &str, options: u32) -> Outcome {
        let objects = self.look_up_all(name)?;
        if objects.is_empty() && !has_wild_cards(name) {
            return not_found(name);
        }
        objects
            .iter()
            .try_for_each(|object| self.wipe_object(object, options))
    }

    fn wipe_object(&mut self, object: &Object, options: u32) -> Outcome {
        if options & RECURSE != 0
            && !object.host.is_symlink()
            && !self.files.current.is_within(&object.location)
        {
            for child in self.list_directory(object, "*")? {
                self.wipe_object(&child, options)?;
            }
        }
        self.remove(object)
    }

    /// *Cat, or with `in_full` *Ex.
    pub(crate) fn catalogue(&mut self, name: &str, in_full: bool) -> Outcome {
        let directory = self.require_directory(name)?;
        self.vdu_line(&format!("Dir. {}", directory.location))?;
        let objects = self.list_directory(&directory, "*")?;
        objects
            .iter()
            .try_for_each(|object| self.describe(object, in_full))
    }

    pub(crate) fn describe(&mut self, object: &Object, in_full: bool) -> Outcome {
        let access = match object.file_type {
            None => "D/",
            Some(_) if object.is_locked() => "LR/",
            Some(_) => "WR/",
        };
        let mut line = format!("{:12} {access:>3}", object.leaf());
        if in_full {
            let kind = object
                .file_type
                .map_or_else(|| "Directory".to_owned(), |it| self.type_name(it));
            let date = Date::new(object.date()).format("%24:%mi:%se %dy-%m3-%ce%yr")?;
            line += &format!("  {kind:9} {date} {}", file_size(object.length()));
        }
        self.vdu_line(&line)
    }

    /// OS_GBPB 9 to 12, which give more and more about each object.
    pub(super) fn read_directory(&mut self, reason: u32) -> Outcome {
        let [_, name, buffer, wanted, start, size, pattern] = self.arguments();
        let directory = self.require_directory(&self.read_name(name)?)?;
        let pattern = if pattern == 0 {
            "*".to_owned()
        } else {
            self.read_name(pattern)?
        };
        let objects = self.list_directory(&directory, &pattern)?;
        let (mut records, mut count) = (Vec::new(), 0);
        for object in objects.iter().skip(start as usize).take(wanted as usize) {
            let record = directory_record(object, reason);
            if records.len() + record.len() > size as usize {
                break;
            }
            records.extend(record);
            count += 1;
        }
        self.cpu.memory.store_bytes(buffer, &records)?;
        let has_more = ((start + count) as usize) < objects.len();
        if has_more && count == 0 && wanted > 0 {
            return Err(crate::OsError::buffer_overflow().into());
        }
        self.set_results(3, [count, if has_more { start + count } else { u32::MAX }]);
        self.cpu.flags.set_c(count > 0);
        Ok(())
    }
}

fn directory_record(object: &Object, reason: u32) -> Vec<u8> {
    let mut record = Vec::new();
    if reason >= 10 {
        record.extend(
            object
                .information()
                .into_iter()
                .chain([object.kind()])
                .flat_map(u32::to_le_bytes),
        );
    }
    match reason {
        11 => record.extend(
            [0; 4]
                .iter()
                .chain(&object.date().centiseconds().to_le_bytes()[..5]),
        ),
        12 => record.extend(object.extended_type().to_le_bytes()),
        _ => {}
    }
    record.extend(to_guest(&object.leaf()).into_iter().chain([0]));
    record.resize(
        record
            .len()
            .next_multiple_of(if reason >= 10 { 4 } else { 1 }),
        0,
    );
    record
}
