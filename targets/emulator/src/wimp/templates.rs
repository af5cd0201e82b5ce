//! Templates files, which hold window blocks by name.
//!
//! After a header of 16 bytes comes an index, ended by a zero word, whose entries give an offset,
//! a size, a type and a name. The strings of indirected icons follow each window block, and the
//! block holds their offsets from its start.

use armforth_riscos::latin1;

use super::Desktop;
use super::errors::Error;
use super::icon::flag;
use super::window::WINDOW_WORDS;
use crate::Emulator;
use crate::os::variables::wildcard_matches;
use crate::stop::{Outcome, misuse};

const HEADER_SIZE: usize = 16;
const ENTRY_SIZE: usize = 24;
const NAME_SIZE: usize = 12;

impl Desktop {
    /// Wimp_OpenTemplate.
    pub(super) fn open_templates(&mut self, os: &mut Emulator, name: u32) -> Outcome {
        if self.templates.is_some() {
            return misuse("another Templates file is still open");
        }
        let name = os.read_name(name)?;
        self.templates = Some(os.read_file(&name)?);
        Ok(())
    }

    /// Wimp_LoadTemplate. With no buffer it gives the sizes needed instead.
    pub(super) fn load_template(&self, os: &mut Emulator) -> Outcome {
        let [_, buffer, workspace, workspace_end, _, name, position] = os.arguments();
        let file = self.templates.as_deref().ok_or(Error::NoTemplateFile)?;
        let pattern = latin1::decode(&os.text_within(name, NAME_SIZE)?);
        let Some((entry, next)) = find(file, &pattern, (position as usize).max(HEADER_SIZE))?
        else {
            os.cpu.r[6] = 0;
            return Ok(());
        };
        let template = file
            .get(word(entry, 0)? as usize..)
            .and_then(|rest| rest.get(..word(entry, 4).ok()? as usize));
        let (block, strings) = relocate(template.ok_or(Error::BadTemplate)?, workspace)?;
        if matches!(buffer as i32, -1 | 0) {
            os.set_results(1, [block.len() as u32, strings.len() as u32]);
        } else if strings.len() > workspace_end.saturating_sub(workspace) as usize {
            return Err(Error::TooBig.into());
        } else {
            os.set_bytes(buffer, &block)?;
            if !strings.is_empty() {
                os.set_bytes(workspace, &strings)?;
            }
            os.cpu.r[2] = workspace + strings.len() as u32;
        }
        os.cpu.r[6] = next as u32;
        os.set_bytes(name, &entry[ENTRY_SIZE - NAME_SIZE..])
    }
}

/// The first index entry from `at` on whose name matches, and the place of the entry after it.
fn find<'a>(file: &'a [u8], pattern: &str, mut at: usize) -> Outcome<Option<(&'a [u8], usize)>> {
    while word(file, at)? != 0 {
        let entry = file.get(at..at + ENTRY_SIZE).ok_or(Error::BadTemplate)?;
        at += ENTRY_SIZE;
        if wildcard_matches(
            pattern,
            &latin1::decode(string(entry, ENTRY_SIZE - NAME_SIZE)?),
        ) {
            return Ok(Some((entry, at)));
        }
    }
    Ok(None)
}

/// The template with its pointers set, and the strings that they expect to find at `workspace`.
fn relocate(template: &[u8], workspace: u32) -> Outcome<(Vec<u8>, Vec<u8>)> {
    const TITLE: (usize, usize) = (56, 72);
    const LONGEST_BUFFER: u32 = 1 << 16;
    let (mut block, mut strings) = (template.to_vec(), Vec::new());
    let icons = (0..word(template, WINDOW_WORDS * 4 - 4)? as usize)
        .map(|number| WINDOW_WORDS * 4 + number * 32);
    for (flags, data) in std::iter::once(TITLE).chain(icons.map(|icon| (icon + 16, icon + 20))) {
        let (flags, size) = (word(template, flags)?, word(template, data + 8)?);
        if flags & flag::INDIRECTED == 0 {
            continue;
        }
        let validated = flags & flag::TEXT != 0 && word(template, data + 4)? as i32 > 0;
        for (field, room) in std::iter::once((data, size)).chain(validated.then_some((data + 4, 0)))
        {
            if room > LONGEST_BUFFER {
                return Err(Error::BadTemplate.into());
            }
            let text = string(template, word(template, field)? as usize)?;
            let start = strings.len();
            block[field..field + 4]
                .copy_from_slice(&workspace.wrapping_add(start as u32).to_le_bytes());
            strings.extend(text);
            strings.resize(start + (room as usize).max(text.len() + 1), 13);
        }
    }
    Ok((block, strings))
}

fn word(bytes: &[u8], at: usize) -> Outcome<u32> {
    let word = bytes
        .get(at..)
        .and_then(<[u8]>::first_chunk)
        .ok_or(Error::BadTemplate)?;
    Ok(u32::from_le_bytes(*word))
}

fn string(bytes: &[u8], at: usize) -> Outcome<&[u8]> {
    Ok(bytes
        .get(at..)
        .and_then(|rest| rest.split(|&byte| byte < 32).next())
        .ok_or(Error::BadTemplate)?)
}
