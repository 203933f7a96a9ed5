//! Text as people, editors and spreadsheets save it.

mod cells;
mod heading;
mod number;
mod table;

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub use heading::Heading;
pub(crate) use heading::millimetres;
pub(crate) use number::{Decimals, parse_plain};
pub use table::Table;

use crate::Rgb;

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and anything else as
/// Windows-1252. Every line of the result ends in `\n` alone.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let zeros =
        |parity| bytes.iter().skip(parity).step_by(2).take(8).filter(|&&byte| byte == 0).count();
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| match (zeros(0), zeros(1)) {
        (0, 2..) => (UTF_16LE, 0),
        (2.., 0) => (UTF_16BE, 0),
        _ if str::from_utf8(bytes).is_ok() => (UTF_8, 0),
        _ => (WINDOWS_1252, 0),
    });
    let (text, _) = encoding.decode_without_bom_handling(&bytes[mark..]);
    // Files that were joined or converted twice carry further marks, and DOS ends a file with Ctrl-Z.
    if text.contains('\r') || text.contains('\u{feff}') || text.ends_with('\x1a') {
        let clean = text
            .trim_end_matches('\x1a')
            .replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', "\n");
        return clean.replace('\u{feff}', "").into();
    }
    text
}

/// A colour as `RRGGBB`.
pub fn hex([r, g, b]: Rgb) -> String {
    format!("{r:02X}{g:02X}{b:02X}")
}

/// Reads `RRGGBB`, with or without a leading `#`.
pub fn parse_hex(text: &str) -> Option<Rgb> {
    let digits = text.strip_prefix('#').unwrap_or(text);
    let [_, r, g, b] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
    (digits.len() == 6 && !digits.starts_with('+')).then_some([r, g, b])
}

/// A piece of a file, quoted and shortened to fit a one-line message.
pub fn quote(text: &str) -> String {
    let shown: String =
        text.chars().take(40).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("'{shown}{}'", if text.chars().nth(40).is_some() { "…" } else { "" })
}
