//! Fractions as they are read off a ruler in inches: `3/4`, `2 1/2`, `2-1/2` and `2½`.

/// The parts into which a ruler divides an inch. Other figures around a slash are more likely a
/// date or a label.
const DENOMINATORS: [u8; 6] = [2, 4, 8, 16, 32, 64];

/// The fractions that are one character, which word processors put in as you type.
const GLYPHS: [(char, f64); 7] =
    [('⅛', 0.125), ('¼', 0.25), ('⅜', 0.375), ('½', 0.5), ('⅝', 0.625), ('¾', 0.75), ('⅞', 0.875)];

/// Reads a fraction, with any sign and whole number before it.
pub(crate) fn parse(figures: &str) -> Option<f64> {
    let unsigned = figures.strip_prefix('-').unwrap_or(figures);
    let sign = if unsigned.len() < figures.len() { -1.0 } else { 1.0 };
    let (before, part) = split_off_part(unsigned)?;
    let whole: u32 = match before.strip_suffix('-').unwrap_or(before).trim_end() {
        "" if before.is_empty() => 0,
        digits => digits.parse().ok()?,
    };
    Some(sign * (f64::from(whole) + part))
}

/// Whether a word starts with a fraction that has no whole number, as `1/2` and `½"` do.
pub(crate) fn starts_word(word: &str) -> bool {
    // This is asked of every word of a table, and nearly all are plain numbers.
    if word.bytes().all(|byte| byte.is_ascii() && byte != b'/') {
        return false;
    }
    let figures = word.trim_end_matches(|c: char| !c.is_numeric());
    split_off_part(figures).is_some_and(|(before, _)| before.is_empty())
}

/// What stands before the fraction that ends `figures`, and the value of that fraction.
fn split_off_part(figures: &str) -> Option<(&str, f64)> {
    for (glyph, value) in GLYPHS {
        if let Some(before) = figures.strip_suffix(glyph) {
            return Some((before, value));
        }
    }
    let (above, below) = figures.split_once(['/', '⁄'])?;
    let before = above.trim_end_matches(|c: char| c.is_ascii_digit());
    let numerator: u8 = above[before.len()..].parse().ok()?;
    let denominator: u8 = below.parse().ok()?;
    // `11/2` is a slip for `1 1/2`, and nobody's way to write five and a half.
    let is_on_a_ruler = numerator < denominator && DENOMINATORS.contains(&denominator);
    is_on_a_ruler.then(|| (before, f64::from(numerator) / f64::from(denominator)))
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn a_rulers_fractions_are_read() {
        for (figures, value) in [
            ("3/4", 0.75),
            ("2 1/2", 2.5),
            ("2-1/2", 2.5),
            ("-10 3/16", -10.1875),
            ("2½", 2.5),
            ("2 ⅜", 2.375),
            ("-¼", -0.25),
        ] {
            assert_eq!(parse(figures), Some(value), "{figures}");
        }
    }

    #[test]
    fn dates_and_slips_are_not_fractions() {
        for figures in ["3/7", "1/2/24", "11/2", "1/0", "1.5 1/2", "--1/2", "a 1/2", "/2", "½½"] {
            assert_eq!(parse(figures), None, "{figures}");
        }
    }
}
