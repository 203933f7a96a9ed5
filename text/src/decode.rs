//! Bytes to text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

const BYTE_ORDER_MARK: char = '\u{feff}';
/// DOS ends a file with Ctrl-Z.
const END_OF_FILE: char = '\x1a';

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and anything else as
/// Windows-1252. Every line of the result ends in `\n` alone.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let (encoding, mark_length) = Encoding::for_bom(bytes).unwrap_or_else(|| {
        let narrow = || if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 };
        (utf16(bytes).unwrap_or_else(narrow), 0)
    });
    let (text, _) = encoding.decode_without_bom_handling(&bytes[mark_length..]);
    // Files that were joined or converted twice carry further marks.
    if !text.contains('\r') && !text.contains(BYTE_ORDER_MARK) && !text.ends_with(END_OF_FILE) {
        return text;
    }
    text.trim_end_matches(END_OF_FILE)
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', "\n")
        .replace(BYTE_ORDER_MARK, "")
        .into()
}

/// The kind of UTF-16 that a file with this start is in, if it is in either.
pub fn utf16(head: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(head) {
        return (encoding != UTF_8).then_some(encoding);
    }
    // Without a mark, Latin text shows itself by a zero in every other byte.
    let zeros_from =
        |start| head.iter().skip(start).step_by(2).take(8).filter(|&&byte| byte == 0).count();
    match (zeros_from(0), zeros_from(1)) {
        (0, 2..) => Some(UTF_16LE),
        (2.., 0) => Some(UTF_16BE),
        _ => None,
    }
}

/// What a file is told that holds nothing.
pub const EMPTY_FILE: &str = "the file is empty; save or copy it again";

/// Whether a file holds nothing but a byte-order mark and white space.
pub fn is_blank(bytes: &[u8]) -> bool {
    /// A longer file is not decoded to find out.
    const LITTLE: usize = 1024;
    bytes.len() <= LITTLE && decode(bytes).trim().is_empty()
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn every_encoding_gives_the_same_text() {
        for bytes in [
            "ø 1\n".as_bytes(),
            b"\xef\xbb\xbf\xc3\xb8 1\r\n",
            b"\xf8 1\r\x1a",
            b"\xf8\0 \x001\0\n\0",
            b"\xfe\xff\0\xf8\0 \x001\0\n",
        ] {
            assert_eq!(decode(bytes), "ø 1\n", "{bytes:?}");
        }
    }
}
