//! Text in blocks of whole lines, so that a file of any size needs little memory.

use std::{borrow::Cow, io::Read};

use encoding_rs_io::DecodeReaderBytesBuilder;
use voxlathe_text::{decode, utf16};

use super::Input;
use crate::Fault;

/// The size of a block, and so the limit for a line or a header.
pub(crate) const BLOCK_BYTES: usize = 1 << 20;
/// Enough to tell UTF-16.
const SNIFF_BYTES: usize = 16;

/// One pass over a file as text, in any encoding that [`decode`] knows.
pub(crate) struct Blocks<'a> {
    source: Box<dyn Read + 'a>,
    bytes: Vec<u8>,
    /// How many of `bytes` the last block took.
    taken: usize,
}

impl<'a> Blocks<'a> {
    pub fn new(input: &'a mut Input) -> Result<Self, Fault> {
        let wide = utf16(&input.head(SNIFF_BYTES)?);
        input.start_at(0)?;
        // A block may be cut at any line feed only in an encoding that extends ASCII.
        let source: Box<dyn Read> = match wide {
            Some(_) => Box::new(DecodeReaderBytesBuilder::new().encoding(wide).build(input)),
            None => Box::new(input),
        };
        Ok(Self { source, bytes: Vec::new(), taken: 0 })
    }

    /// The next lines, each ending in `\n` alone. The last line of the file may have no end.
    pub fn next(&mut self) -> Result<Option<Cow<'_, str>>, Fault> {
        self.bytes.drain(..self.taken);
        let room = BLOCK_BYTES - self.bytes.len();
        let count = self.source.by_ref().take(room as u64).read_to_end(&mut self.bytes)?;
        self.taken = if count < room { self.bytes.len() } else { whole_rows(&self.bytes)? };
        Ok((self.taken > 0).then(|| decode(&self.bytes[..self.taken])))
    }
}

/// The length of the whole lines at the start of `bytes`. Where possible, it does not end
/// between quotation marks, because a quoted cell may hold line ends.
fn whole_rows(bytes: &[u8]) -> Result<usize, Fault> {
    let ends_line = |at: &usize| match bytes[*at] {
        b'\n' => true,
        b'\r' => !matches!(bytes.get(at + 1), None | Some(b'\r' | b'\n')),
        _ => false,
    };
    let last = (0..bytes.len()).rfind(ends_line).ok_or_else(|| {
        Fault::input("a line is past the limit of 1 MB; check that it is a text file")
    })?;
    let lines = &bytes[..=last];
    if lines.contains(&b'"') && lines.iter().filter(|&&byte| byte == b'"').count() % 2 == 1 {
        let mut is_quoted = true;
        for at in (0..last).rev() {
            is_quoted ^= bytes[at] == b'"';
            if !is_quoted && ends_line(&at) {
                return Ok(at + 1);
            }
        }
    }
    Ok(lines.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cut(text: &str) -> &str {
        &text[..whole_rows(text.as_bytes()).unwrap()]
    }

    #[test]
    fn a_block_never_splits_a_line_end() {
        assert_eq!(cut("1\n2\n3"), "1\n2\n");
        assert_eq!(cut("1\r\n2\r"), "1\r\n");
        assert_eq!(cut("1\r2\r3"), "1\r2\r");
        assert!(whole_rows(b"123").is_err());
    }

    #[test]
    fn a_block_never_splits_a_quoted_cell() {
        assert_eq!(cut("1,\"a\"\n2,\"b\nc\nd"), "1,\"a\"\n");
        assert_eq!(cut("1,\"a\nb\"\n2"), "1,\"a\nb\"\n");
    }
}
