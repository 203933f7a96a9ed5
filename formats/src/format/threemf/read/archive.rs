//! The parts of a 3MF package, within a limit on what they inflate to.

use std::io::{self, Read};

use percent_encoding::percent_decode_str;
use voxlathe_text::message::{message, quoted};
use zip::{ZipArchive, result::ZipError};

use super::elements;
use crate::{
    Fault,
    memory::grow,
    read::{Input, input::cut_short},
};

const RELATIONSHIPS: &str = "_rels/.rels";
const USUAL_MODEL: &str = "3D/3dmodel.model";
/// What is inflated in all may be this much, and `MAX_RATIO` times the file more. A mesh as XML
/// shrinks to about a tenth.
const FREE_BYTES: u64 = 16_000_000;
const MAX_RATIO: u64 = 200;
const MAX_BYTES: u64 = 8_000_000_000;

pub(super) struct Archive<'a, 'b> {
    zip: ZipArchive<&'a mut Input<'b>>,
    /// The bytes that may still be inflated.
    allowance: u64,
}

impl<'a, 'b> Archive<'a, 'b> {
    pub fn open(input: &'a mut Input<'b>) -> Result<Self, Fault> {
        let allowance = (FREE_BYTES + MAX_RATIO * input.length).min(MAX_BYTES);
        let zip = ZipArchive::new(input).map_err(|_| {
            Fault::damaged("it is no whole zip archive, so it is truncated or no 3MF file")
        })?;
        Ok(Self { zip, allowance })
    }

    /// The name of the model that says what is built.
    pub fn first_model(&mut self) -> Result<String, Fault> {
        let mut found = None;
        if self.has(RELATIONSHIPS) {
            elements::for_each(self.part(RELATIONSHIPS)?, |element| {
                let [kind, target] = element.attributes(["Type", "Target"])?;
                if kind.is_some_and(|kind| kind.ends_with("/3dmodel")) && found.is_none() {
                    found = target.map(String::from);
                }
                Ok(())
            })?;
        }
        Ok(found.unwrap_or(USUAL_MODEL.into()))
    }

    pub fn has(&self, name: &str) -> bool {
        self.index(name).is_some()
    }

    /// A part, which ends at the length that the archive states for it.
    pub fn part(&mut self, name: &str) -> Result<io::Take<impl Read>, Fault> {
        let missing = || Fault::damaged(message!["the archive has no part ", quoted(name)]);
        let index = self.index(name).ok_or_else(missing)?;
        let part = self.zip.by_index(index).map_err(|error| match error {
            ZipError::Io(error) => cut_short(error),
            other => {
                Fault::damaged(message!["the part ", quoted(name), " cannot be unpacked ({other})"])
            }
        })?;
        let length = part.size();
        self.allowance = self.allowance.checked_sub(length).ok_or_else(|| {
            Fault::input(
                "it inflates past the limit of 200 times its size, or 8 GB; \
                 export it again, or as .stl",
            )
        })?;
        // Asking for one more byte lets the archive see the end, and compare its checksum.
        Ok(part.take(length + 1))
    }

    pub fn bytes(&mut self, name: &str) -> Result<Vec<u8>, Fault> {
        let mut part = self.part(name)?;
        let mut bytes = Vec::new();
        grow(&mut bytes, part.limit() as usize)?;
        part.read_to_end(&mut bytes).map_err(cut_short)?;
        Ok(bytes)
    }

    /// Names start with a slash that the archive lacks, may be escaped, and have any letter case.
    fn index(&self, name: &str) -> Option<usize> {
        let name = name.trim_start_matches('/');
        self.zip.index_for_name(name).or_else(|| {
            let plain = |name: &str| percent_decode_str(name).decode_utf8_lossy().to_lowercase();
            let wanted = plain(name);
            (0..self.zip.len()).find(|&index| {
                self.zip
                    .name_for_index(index)
                    .is_some_and(|own| own.is_ok_and(|own| plain(&own) == wanted))
            })
        })
    }
}
