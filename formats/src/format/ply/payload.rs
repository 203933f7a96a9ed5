//! The records after a PLY header, binary or as text, a batch at a time.

use std::io::{self, BufRead, BufReader, Read};

use voxlathe_text::quote;

use super::schema::{END, Element, Schema};
use crate::{
    Error,
    read::{
        Input,
        blocks::Blocks,
        input::{cut_short, overlong, truncated},
        number::{Endian, Scalar, take_number},
        points::BATCH_POINTS,
    },
};

/// Records with hundreds of properties come in smaller batches, of about this many values.
const BATCH_VALUES: usize = 1 << 17;

/// The scalar properties of some records of one element. Text is stored as doubles.
pub(super) struct Records<'a> {
    pub element: &'a Element,
    endian: Endian,
    fields: Vec<Field>,
    /// The length of one record.
    stride: usize,
    bytes: Vec<u8>,
    pub count: usize,
}

#[derive(Clone, Copy)]
struct Field {
    offset: usize,
    scalar: Scalar,
}

impl<'a> Records<'a> {
    fn new(element: &'a Element, endian: Option<Endian>) -> Self {
        let mut stride = 0;
        let mut fields = Vec::new();
        for property in element.scalars() {
            let scalar = if endian.is_some() { property.scalar } else { Scalar::F64 };
            fields.push(Field { offset: stride, scalar });
            stride += scalar.width();
        }
        let endian = endian.unwrap_or(Endian::Little);
        Self { element, endian, fields, stride, bytes: Vec::new(), count: 0 }
    }

    /// One field of the first record.
    pub fn first(&self, field: usize) -> f64 {
        let mut first = 0.0;
        self.column(field, [()], |value, ()| first = value);
        first
    }

    /// Gives `each` the value of one field of each record, with the next of `items`.
    #[inline]
    pub fn column<Item>(
        &self,
        field: usize,
        items: impl IntoIterator<Item = Item>,
        each: impl FnMut(f64, Item),
    ) {
        let Field { offset, scalar } = self.fields[field];
        let records = self.bytes[..self.count * self.stride].chunks_exact(self.stride);
        scalar.decode(self.endian, records.map(|record| &record[offset..]).zip(items), each);
    }
}

/// Hands over every record of the file. Each batch has at least one.
pub(super) fn scan(
    input: &mut Input,
    schema: &Schema,
    mut consume: impl FnMut(&Records) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut payload: Box<dyn Payload> = if schema.endian.is_some() {
        input.start_at(schema.bytes as u64)?;
        Box::new(Binary(BufReader::new(input)))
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
            payload.fill(&mut records)?;
            consume(&records)?;
            left -= records.count as u64;
        }
    }
    if payload.is_finished()? { Ok(()) } else { Err(overlong()) }
}

trait Payload {
    /// Overwrites all of `records` with the next ones.
    fn fill(&mut self, records: &mut Records) -> Result<(), Error>;
    /// Whether nothing but white space is left.
    fn is_finished(&mut self) -> Result<bool, Error>;
}

struct Binary<Source>(Source);

impl<Source: BufRead> Binary<Source> {
    fn skip_list(&mut self, count: Scalar, item: Scalar, endian: Endian) -> io::Result<()> {
        let field = &mut [0; size_of::<u64>()][..count.width()];
        self.0.read_exact(field)?;
        let mut bytes = 0;
        count.decode(endian, [(&*field, ())].into_iter(), |count, ()| {
            bytes = (count as u64).saturating_mul(item.width() as u64);
        });
        let skipped = io::copy(&mut self.0.by_ref().take(bytes), &mut io::sink())?;
        if skipped == bytes { Ok(()) } else { Err(io::ErrorKind::UnexpectedEof.into()) }
    }

    fn fill_between_lists(&mut self, records: &mut Records) -> io::Result<()> {
        let mut at = 0;
        for _ in 0..records.count {
            for property in &records.element.properties {
                if let Some(count) = property.list {
                    self.skip_list(count, property.scalar, records.endian)?;
                } else {
                    self.0.read_exact(&mut records.bytes[at..][..property.scalar.width()])?;
                    at += property.scalar.width();
                }
            }
        }
        Ok(())
    }
}

impl<Source: BufRead> Payload for Binary<Source> {
    fn fill(&mut self, records: &mut Records) -> Result<(), Error> {
        if records.fields.len() == records.element.properties.len() {
            self.0.read_exact(&mut records.bytes).map_err(cut_short)
        } else {
            self.fill_between_lists(records).map_err(cut_short)
        }
    }

    fn is_finished(&mut self) -> Result<bool, Error> {
        for byte in self.0.by_ref().bytes() {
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
    fn after_header(blocks: Blocks<'a>) -> Result<Self, Error> {
        let mut text = Self { blocks, block: Vec::new(), position: 0, line: 0 };
        while text.next_line()?.ok_or_else(truncated)? != END.as_bytes() {}
        Ok(text)
    }

    /// The next line that is not empty, trimmed.
    fn next_line(&mut self) -> Result<Option<&[u8]>, Error> {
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
    fn fill(&mut self, records: &mut Records) -> Result<(), Error> {
        let mut doubles = records.bytes.as_chunks_mut().0.iter_mut();
        for _ in 0..records.count {
            let line = self.next_line()?.ok_or_else(truncated)?;
            parse_record(line, records.element, &mut doubles)
                .map_err(|fault| Error::input(format!("line {}: {fault}", self.line)))?;
        }
        Ok(())
    }

    fn is_finished(&mut self) -> Result<bool, Error> {
        Ok(self.next_line()?.is_none())
    }
}

fn parse_record<'a>(
    mut line: &[u8],
    element: &Element,
    doubles: &mut impl Iterator<Item = &'a mut [u8; 8]>,
) -> Result<(), Error> {
    for property in &element.properties {
        let value = take_value(&mut line)?;
        if property.list.is_some() {
            (0..value as u64).try_for_each(|_| take_value(&mut line).map(drop))?;
        } else if let Some(double) = doubles.next() {
            *double = value.to_le_bytes();
        }
    }
    match line {
        [] => Ok(()),
        _ => Err(Error::damaged("the row has more values than the header announces")),
    }
}

/// Takes a value and the white space after it.
#[inline]
fn take_value(line: &mut &[u8]) -> Result<f64, Error> {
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
fn take_odd_value(line: &mut &[u8]) -> Result<f64, Error> {
    let word = &line[..line.iter().take_while(|byte| !byte.is_ascii_whitespace()).count()];
    if word.is_empty() {
        return Err(Error::damaged("the row has fewer values than the header announces"));
    }
    *line = line[word.len()..].trim_ascii_start();
    let word = String::from_utf8_lossy(word);
    word.parse().map_err(|_| Error::input(format!("{} is not a number; correct it", quote(&word))))
}
