//! Numbers as programs write them and as people type them.

use crate::message::{message, quoted};
use crate::{Fault, fraction, millimetres};

/// The most digits that always fit an `i32`.
const MAX_QUICK_DIGITS: usize = 9;

/// A number, and the unit that follows it in its cell.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Measure {
    /// As written.
    pub value: f64,
    /// The millimetres in its unit, if it has one.
    pub unit: Option<f64>,
}

/// Reads a number as a program writes it. Most are small integers, which are quicker to read as such.
#[inline]
pub fn parse_plain(word: &str) -> Option<f64> {
    let digits = word.strip_prefix('-').unwrap_or(word);
    let sign = if digits.len() < word.len() { -1 } else { 1 };
    let add = |sum: i32, byte: u8| byte.is_ascii_digit().then(|| 10 * sum + i32::from(byte - b'0'));
    if (1..=MAX_QUICK_DIGITS).contains(&digits.len())
        && let Some(whole) = digits.bytes().try_fold(0, add)
    {
        return Some((sign * whole).into());
    }
    word.parse().ok()
}

/// Reads a colour written as `RRGGBB`, with or without a leading `#`.
pub fn parse_hex(text: &str) -> Option<[u8; 3]> {
    let digits = text.strip_prefix('#').unwrap_or(text);
    let [_, r, g, b] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
    (digits.len() == 6 && !digits.starts_with('+')).then_some([r, g, b])
}

/// Parts a value as it is typed into its number and the unit that follows, which may be empty.
/// A comma is refused, since `1,000` can mean two things.
///
/// ```
/// use voxlathe_text::split_unit;
///
/// assert_eq!(split_unit("20cm"), Some((20.0, "cm")));
/// assert_eq!(split_unit("1 1/4\""), Some((1.25, "\"")));
/// assert_eq!(split_unit("1,000"), None);
/// ```
pub fn split_unit(text: &str) -> Option<(f64, &str)> {
    let text = text.trim();
    let figures = figures(text);
    let unit = text[figures.len()..].trim().trim_end_matches('.');
    let figures = figures.replace('−', "-");
    let number = figures.parse().ok().or_else(|| fraction::parse(&figures))?;
    f64::is_finite(number).then_some((number, unit))
}

/// Reads a cell. A comma is a decimal mark, unless a point follows it.
#[inline]
pub(crate) fn parse(cell: &str) -> Option<Measure> {
    if let Some(value) = parse_plain(cell) {
        return Some(Measure { value, unit: None });
    }
    let cell = bare(cell);
    let figures = figures(cell);
    let unit = match cell[figures.len()..].trim() {
        "" => None,
        name => Some(millimetres(name.trim_end_matches('.'))?),
    };
    let figures = figures.replace('−', "-");
    let value = parse_typed(&figures).or_else(|| fraction::parse(&figures))?;
    Some(Measure { value, unit })
}

/// A cell without a comment after it, quotes around it, or the apostrophe that marks text in a spreadsheet.
fn bare(cell: &str) -> &str {
    let end = [cell.find('#'), cell.find("//")].into_iter().flatten().min();
    let cell = cell[..end.unwrap_or(cell.len())].trim().trim_matches('\'');
    if cell.starts_with('"') { cell.trim_matches('"') } else { cell }
}

/// The start of a cell, up to its last digit or fraction and any point straight after that.
fn figures(cell: &str) -> &str {
    let length = cell.trim_end_matches(|c: char| !c.is_numeric()).len();
    &cell[..length + usize::from(cell[length..].starts_with('.'))]
}

fn parse_typed(figures: &str) -> Option<f64> {
    let Some(mark) = figures.rfind([',', '.']) else { return figures.parse().ok() };
    let whole = &figures[..mark];
    let fraction = &figures[mark + 1..];
    let grouping = if figures[mark..].starts_with(',') { '.' } else { ',' };
    let in_threes = whole.split(grouping).skip(1).all(|group| group.len() == 3);
    let plain = format!("{}.{fraction}", whole.replace(grouping, ""));
    plain.parse().ok().filter(|_| in_threes && !fraction.is_empty())
}

/// How a table uses the point or the comma.
#[derive(Debug, Default)]
struct Mark {
    /// Whether it has certainly been a decimal mark.
    is_decimal: bool,
    /// The complaint about the first cell in which it may group thousands.
    doubt: Option<Fault>,
}

/// Watches the marks of a table's numbers, because `1,234` can mean two things.
#[derive(Debug, Default)]
pub(crate) struct Marks {
    point: Mark,
    comma: Mark,
}

impl Marks {
    #[inline]
    pub fn see(&mut self, line: usize, cell: &str) {
        let Some(at) = cell.bytes().rposition(|byte| matches!(byte, b',' | b'.')) else { return };
        let mark = if cell.as_bytes()[at] == b',' { &mut self.comma } else { &mut self.point };
        let whole = cell[..at].trim_start_matches(['-', '+']);
        let decimals = cell[at + 1..].bytes().take_while(u8::is_ascii_digit).count();
        let may_group = decimals == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0');
        if !may_group {
            mark.is_decimal = true;
        } else if mark.doubt.is_none() {
            mark.doubt = Some(Fault::at(
                line,
                message![
                    quoted(cell),
                    " could be a fraction or a number of thousands; \
                     use one decimal mark and no thousands separators"
                ],
            ));
        }
    }

    /// Fails if a mark was read as decimal that more likely groups thousands.
    pub fn check(self, comma_separated: bool) -> Result<(), Fault> {
        let Self { point, comma } = self;
        let points_are_likely = point.is_decimal || point.doubt.is_some() || comma_separated;
        let point_groups = point.doubt.filter(|_| comma.is_decimal && !point.is_decimal);
        let comma_groups = comma.doubt.filter(|_| points_are_likely && !comma.is_decimal);
        point_groups.or(comma_groups).map_or(Ok(()), Err)
    }
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn cells_are_read_as_people_type_them() {
        for (cell, value, unit) in [
            ("-12", -12.0, None),
            ("1.234,5", 1234.5, None),
            ("'−4,5 # lip", -4.5, None),
            ("\"7\"", 7.0, None),
            ("4,5 cm", 4.5, Some(10.0)),
            ("3\"", 3.0, Some(25.4)),
            ("2in.", 2.0, Some(25.4)),
            ("4 1/2\"", 4.5, Some(25.4)),
            ("4½ in.", 4.5, Some(25.4)),
        ] {
            let measure = parse(cell).unwrap();
            assert_eq!((measure.value, measure.unit), (value, unit), "{cell}");
        }
        for cell in ["", "1o", "cm", "4 kg", "1,2,3", "5,", "4 cm²"] {
            assert_eq!(parse(cell), None, "{cell}");
        }
    }
}
