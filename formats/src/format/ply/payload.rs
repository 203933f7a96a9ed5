//! The records after a PLY header, binary or as text, a batch at a time.

use std::io::{self, BufRead, BufReader, Read};

use byteorder::{ByteOrder, LittleEndian};
use voxlathe_text::message::{message, quoted};

use super::{
    records::{Lists, Records},
    schema::{END, Element, Schema},
};
use crate::{
    Fault,
    memory::grow,
    read::{
        Input,
        blocks::{BLOCK_BYTES, Blocks},
        input::{cut_short, overlong, truncated},
        number::{Scalar, take_number},
        points::BATCH_POINTS,
    },
};

/// Records with hundreds of properties come in smaller batches, of about this many values.
const BATCH_VALUES: usize = 1 << 17;

/// Hands over every record of the file. Each batch has at least one.
pub(super) fn scan(
    input: &mut Input,
    schema: &Schema,
    mut consume: impl FnMut(&Records) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let mut payload: Box<dyn Payload> = if schema.endian.is_some() {
        input.start_at(schema.bytes as u64)?;
        Box::new(Binary { source: BufReader::new(input), list: Vec::new() })
    } else {
        Box::new(Text::after_header(Blocks::new(input)?)?)
    };
    for element in schema.elements.iter().filter(|element| !element.properties.is_empty()) {
        let mut records = Records::new(element, schema.endian);
        let batch = (BATCH_VALUES / element.properties.len()).clamp(1, BATCH_POINTS);
        let mut left = element.count;
        while left > 0 {
            records.count = left.min(batch as u64) as usize;
            records.bytes.resize(records.count * records.stride, 0);
            records.lists.values.clear();
            records.lists.ends.clear();
            payload.fill(&mut records)?;
            consume(&records)?;
            left -= records.count as u64;
        }
    }
    if payload.is_finished()? { Ok(()) } else { Err(overlong()) }
}

trait Payload {
    /// Overwrites all of `records` with the next ones.
    fn fill(&mut self, records: &mut Records) -> Result<(), Fault>;
    /// Whether nothing but white space is left.
    fn is_finished(&mut self) -> Result<bool, Fault>;
}

struct Binary<Source> {
    source: Source,
    /// The bytes of the last list.
    list: Vec<u8>,
}

impl<Source: BufRead> Binary<Source> {
    fn read_list(
        &mut self,
        count: Scalar,
        item: Scalar,
        records: &mut Records,
    ) -> Result<(), Fault> {
        let field = &mut [0; size_of::<u64>()][..count.width()];
        self.source.read_exact(field).map_err(cut_short)?;
        let mut length = 0;
        count
            .decode(records.endian, [(&*field, ())].into_iter(), |count, ()| length = count as u64);
        let bytes = length.saturating_mul(item.width() as u64);
        if !records.lists.are_kept {
            let skipped = io::copy(&mut self.source.by_ref().take(bytes), &mut io::sink())?;
            return if skipped == bytes { Ok(()) } else { Err(truncated()) };
        }
        records.lists.begin(length)?;
        // It grows only as the bytes come, so a false length costs no memory.
        self.list.clear();
        while (self.list.len() as u64) < bytes {
            let start = self.list.len();
            let more = BLOCK_BYTES.min(bytes as usize - start);
            grow(&mut self.list, more)?;
            self.list.resize(start + more, 0);
            self.source.read_exact(&mut self.list[start..]).map_err(cut_short)?;
        }
        let fields = self.list.chunks_exact(item.width()).map(|field| (field, ()));
        item.decode(records.endian, fields, |value, ()| records.lists.values.push(value));
        Ok(())
    }

    fn fill_between_lists(&mut self, records: &mut Records) -> Result<(), Fault> {
        let mut at = 0;
        for _ in 0..records.count {
            for property in &records.element.properties {
                if let Some(count) = property.list {
                    self.read_list(count, property.scalar, records)?;
                } else {
                    let field = &mut records.bytes[at..][..property.scalar.width()];
                    self.source.read_exact(field).map_err(cut_short)?;
                    at += field.len();
                }
            }
        }
        Ok(())
    }
}

impl<Source: BufRead> Payload for Binary<Source> {
    fn fill(&mut self, records: &mut Records) -> Result<(), Fault> {
        if records.fields.len() == records.element.properties.len() {
            self.source.read_exact(&mut records.bytes).map_err(cut_short)
        } else {
            self.fill_between_lists(records)
        }
    }

    fn is_finished(&mut self) -> Result<bool, Fault> {
        for byte in self.source.by_ref().bytes() {
            if !byte?.is_ascii_whitespace() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

struct Text<'a> {
    blocks: Blocks<'a>,
    block: Vec<u8>,
    /// How much of the block has been read.
    position: usize,
    /// The number of the line that was read last.
    line: u64,
}

impl<'a> Text<'a> {
    fn after_header(blocks: Blocks<'a>) -> Result<Self, Fault> {
        let mut text = Self { blocks, block: Vec::new(), position: 0, line: 0 };
        while text.next_line()?.ok_or_else(truncated)? != END.as_bytes() {}
        Ok(text)
    }

    /// The next line that is not empty, trimmed.
    fn next_line(&mut self) -> Result<Option<&[u8]>, Fault> {
        loop {
            if self.position == self.block.len() {
                let Some(block) = self.blocks.next()? else { return Ok(None) };
                block.as_bytes().clone_into(&mut self.block);
                self.position = 0;
            }
            let start = self.position;
            let length = memchr::memchr(b'\n', &self.block[start..]);
            self.position = length.map_or(self.block.len(), |length| start + length + 1);
            self.line += 1;
            if !self.block[start..self.position].trim_ascii().is_empty() {
                return Ok(Some(self.block[start..self.position].trim_ascii()));
            }
        }
    }
}

impl Payload for Text<'_> {
    fn fill(&mut self, records: &mut Records) -> Result<(), Fault> {
        let mut doubles = records.bytes.as_chunks_mut().0.iter_mut();
        for _ in 0..records.count {
            let line = self.next_line()?.ok_or_else(truncated)?;
            parse_record(line, records.element, &mut doubles, &mut records.lists).map_err(
                |fault| Fault::input(message![format!("line {}: ", self.line), fault.message()]),
            )?;
        }
        Ok(())
    }

    fn is_finished(&mut self) -> Result<bool, Fault> {
        Ok(self.next_line()?.is_none())
    }
}

fn parse_record<'a>(
    mut line: &[u8],
    element: &Element,
    doubles: &mut impl Iterator<Item = &'a mut [u8; 8]>,
    lists: &mut Lists,
) -> Result<(), Fault> {
    for property in &element.properties {
        let value = take_value(&mut line)?;
        if property.list.is_some() && lists.are_kept {
            lists.begin(value as u64)?;
            for _ in 0..value as u64 {
                lists.values.push(take_value(&mut line)?);
            }
        } else if property.list.is_some() {
            (0..value as u64).try_for_each(|_| take_value(&mut line).map(drop))?;
        } else if let Some(double) = doubles.next() {
            LittleEndian::write_f64(double, value);
        }
    }
    match line {
        [] => Ok(()),
        _ => Err(Fault::damaged("the row has more values than the header announces")),
    }
}

/// Takes a value and the white space after it.
#[inline]
fn take_value(line: &mut &[u8]) -> Result<f64, Fault> {
    let mut rest = *line;
    match take_number(&mut rest) {
        Some(value) if rest.first().is_none_or(u8::is_ascii_whitespace) => {
            *line = rest.trim_ascii_start();
            Ok(value)
        }
        _ => take_odd_value(line),
    }
}

/// A property that is not used, such as a normal, may be `nan`.
#[cold]
fn take_odd_value(line: &mut &[u8]) -> Result<f64, Fault> {
    let word = &line[..line.iter().take_while(|byte| !byte.is_ascii_whitespace()).count()];
    if word.is_empty() {
        return Err(Fault::damaged("the row has fewer values than the header announces"));
    }
    *line = line[word.len()..].trim_ascii_start();
    let word = String::from_utf8_lossy(word);
    word.parse().map_err(|_| Fault::input(message![quoted(&word), " is not a number; correct it"]))
}
