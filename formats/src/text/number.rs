//! Numbers in text: exact multiples of a voxel's edge, and cells as people type them.

use super::quote;
use crate::Error;

/// The decimal places that print multiples of a length without binary noise: 3 × 0.1 is 0.3.
#[derive(Clone, Copy)]
pub(crate) struct Decimals(usize);

impl Decimals {
    pub fn of(length: f64) -> Self {
        Self(length.to_string().split_once('.').map_or(0, |(_, fraction)| fraction.len().min(12)))
    }

    pub fn format(self, value: f64) -> String {
        let text = format!("{value:.*}", self.0);
        if self.0 == 0 { text } else { text.trim_end_matches('0').trim_end_matches('.').into() }
    }

    /// The most characters that a value within ±`reach` takes.
    pub fn longest(self, reach: f64) -> usize {
        format!("-{reach:.*}", self.0).len()
    }
}

/// Reads a cell. A comma is a decimal mark, unless a point follows it.
#[inline]
pub(super) fn parse(cell: &str) -> Option<f64> {
    parse_plain(cell).or_else(|| parse_typed(cell))
}

/// Reads a number as a program writes it. Most are small integers, which are quicker to read as such.
#[inline]
pub(crate) fn parse_plain(word: &str) -> Option<f64> {
    let (sign, digits) = word.strip_prefix('-').map_or((1, word), |digits| (-1, digits));
    let add = |sum: i32, byte: u8| byte.is_ascii_digit().then(|| 10 * sum + i32::from(byte - b'0'));
    match (1..=9).contains(&digits.len()).then(|| digits.bytes().try_fold(0, add)) {
        Some(Some(whole)) => Some((sign * whole).into()),
        _ => word.parse().ok(),
    }
}

fn parse_typed(cell: &str) -> Option<f64> {
    // A comment may follow, and a leading apostrophe is how spreadsheets mark text.
    let cell = cell
        .split('#')
        .next()?
        .split("//")
        .next()?
        .trim()
        .trim_matches(['"', '\''])
        .replace('−', "-");
    let Some(mark) = cell.rfind([',', '.']) else { return cell.parse().ok() };
    let (whole, fraction) = (&cell[..mark], &cell[mark + 1..]);
    let grouping = if cell[mark..].starts_with(',') { '.' } else { ',' };
    let grouped = whole.split(grouping).skip(1).all(|group| group.len() == 3);
    let text = format!("{}.{fraction}", whole.replace(grouping, ""));
    text.parse().ok().filter(|_| grouped && !fraction.is_empty())
}

/// Watches the marks of a table's numbers, because `1,234` can mean two things.
#[derive(Default)]
pub(super) struct Marks {
    /// For the point and the comma: whether it has certainly been a decimal mark.
    decimal: [bool; 2],
    /// For each, the first cell in which it may group thousands.
    doubtful: [Option<(usize, String)>; 2],
}

impl Marks {
    #[inline]
    pub fn see(&mut self, line: usize, cell: &str) {
        let Some(at) = cell.bytes().rposition(|byte| matches!(byte, b',' | b'.')) else { return };
        let (mark, whole) =
            (usize::from(cell.as_bytes()[at] == b','), cell[..at].trim_start_matches(['-', '+']));
        if cell.len() - at == 4 && (1..=3).contains(&whole.len()) && !whole.starts_with('0') {
            self.doubtful[mark].get_or_insert_with(|| (line, cell.into()));
        } else {
            self.decimal[mark] = true;
        }
    }

    /// Fails if a mark was read as decimal that more likely groups thousands.
    pub fn check(&self, comma_separated: bool) -> Result<(), Error> {
        let other_is_decimal =
            [self.decimal[1], self.decimal[0] || self.doubtful[0].is_some() || comma_separated];
        for mark in [0, 1] {
            if let Some((line, cell)) = self.doubtful[mark]
                .as_ref()
                .filter(|_| other_is_decimal[mark] && !self.decimal[mark])
            {
                return Err(Error::input(format!(
                    "line {line}: {} could be a fraction or a number of thousands; use one decimal mark and no thousands separators",
                    quote(cell)
                )));
            }
        }
        Ok(())
    }
}
