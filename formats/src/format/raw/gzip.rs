//! Inflates gzip data as ITK does: every member, and nothing of what follows the last.

use std::io::{self, BufRead, Read};

use flate2::bufread::GzDecoder;

/// The first byte of a member.
const SIGNATURE: u8 = 0x1F;

pub(super) struct Members<R> {
    /// `None` after the last member.
    current: Option<GzDecoder<R>>,
}

impl<R: BufRead> Members<R> {
    pub fn new(source: R) -> Self {
        Self { current: Some(GzDecoder::new(source)) }
    }
}

impl<R: BufRead> Read for Members<R> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.current {
            let count = member.read(bytes)?;
            if count > 0 || bytes.is_empty() {
                return Ok(count);
            }
            let has_more = member.get_mut().fill_buf()?.first() == Some(&SIGNATURE);
            let finished = self.current.take().filter(|_| has_more);
            self.current = finished.map(|member| GzDecoder::new(member.into_inner()));
        }
        Ok(0)
    }
}
