//! Column headings such as `Outer radius (cm)` or `z_mm`.

use crate::unit::{is_bracketed, millimetres};

/// Signs that stand for a word.
const SIGNS: [(&str, &str); 4] =
    [("(\")", " (in)"), ("[\"]", " (in)"), ("″", " (in)"), ("⌀", " ø ")];

/// The heading of a column.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Heading {
    /// As written.
    pub text: String,
    /// Its words in lower case, without the unit. Any sign or a capital starts a new word, so
    /// `Points:0` is "points 0" and `halfWidth` is "half width".
    pub words: Vec<String>,
    /// The millimetres in the unit that it names, if it names one that is known.
    pub unit: Option<f64>,
}

impl Heading {
    /// Takes a heading apart.
    pub fn new(text: &str) -> Self {
        let plain = plain(text);
        let mut words: Vec<String> = plain
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty())
            .map(String::from)
            .collect();
        // "in" and "m" may be ordinary words, as in "radius in the middle".
        let is_meant_as_unit = |word: &&String| {
            !matches!(word.as_str(), "in" | "m")
                || words.last() == Some(word)
                || is_bracketed(&plain, word)
        };
        // The first word is the name, and the last unit counts, as in "height in cm".
        let after_name = words.iter().skip(1);
        let unit = after_name.rev().filter(is_meant_as_unit).find_map(|word| millimetres(word));
        let name = words.first().cloned();
        words.retain(|word| millimetres(word).is_none() || Some(word) == name.as_ref());
        Self { text: text.into(), words, unit }
    }
}

/// In lower case, with a space where a capital started a word, and words for signs.
fn plain(text: &str) -> String {
    let mut plain = String::new();
    let mut previous = ' ';
    for c in text.chars() {
        if c.is_uppercase() && previous.is_lowercase() {
            plain.push(' ');
        }
        plain.extend(c.to_lowercase());
        previous = c;
    }
    SIGNS.iter().fold(plain, |text, (sign, word)| text.replace(sign, word))
}

#[cfg(test)]
mod tests {
    use super::Heading;

    #[test]
    fn a_heading_is_words_and_a_unit() {
        for (text, words, unit) in [
            ("Outer radius (cm)", "outer radius", Some(10.0)),
            ("z_m", "z", Some(1000.0)),
            ("halfWidth in inches", "half width", Some(25.4)),
            ("radius in the middle", "radius the middle", None),
            ("Points:0", "points 0", None),
            ("//X", "x", None),
        ] {
            let heading = Heading::new(text);
            assert_eq!((heading.words.join(" ").as_str(), heading.unit), (words, unit));
        }
    }
}
