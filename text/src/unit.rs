//! Units of length and volume, and where a sentence names one.

/// The millimetres in each unit, and its spellings in lower case.
const UNITS: [(f64, &[&str]); 8] = [
    (1e-6, &["nm", "nanometre", "nanometres", "nanometer", "nanometers"]),
    (
        1e-3,
        &[
            "um",
            "µm",
            "μm",
            "micron",
            "microns",
            "micrometre",
            "micrometres",
            "micrometer",
            "micrometers",
        ],
    ),
    (1.0, &["mm", "millimetre", "millimetres", "millimeter", "millimeters"]),
    (10.0, &["cm", "cms", "centimetre", "centimetres", "centimeter", "centimeters"]),
    (100.0, &["dm"]),
    (1000.0, &["m", "metre", "metres", "meter", "meters"]),
    (25.4, &["in", "inch", "inches", "\"", "″"]),
    (304.8, &["ft", "feet"]),
];

/// The US fluid ounce, in millilitres.
const FLUID_OUNCE: f64 = 29.573_529_562_5;
/// The millilitres in each unit of volume, and its spellings in lower case.
const VOLUMES: [(f64, &[&str]); 6] = [
    (1.0, &["ml", "cc", "millilitre", "millilitres", "milliliter", "milliliters"]),
    (10.0, &["cl"]),
    (100.0, &["dl"]),
    (1000.0, &["l", "litre", "litres", "liter", "liters"]),
    (FLUID_OUNCE, &["oz", "floz", "fl oz", "fl. oz", "ounce", "ounces"]),
    (8.0 * FLUID_OUNCE, &["cup", "cups"]),
];

/// Spellings that are also ordinary words or initials.
const ALSO_WORDS: [&str; 6] = ["in", "m", "um", "dm", "nm", "feet"];
/// Words after which such a spelling is a unit.
const CUES: [&str; 3] = ["in", "unit", "units"];

/// The length of a unit, such as 10 for `cm` or `[CM]`.
pub fn millimetres(unit: &str) -> Option<f64> {
    let name = unit.trim_matches(['(', ')', '[', ']']).to_lowercase();
    UNITS.iter().find(|(_, names)| names.contains(&name.as_str())).map(|&(length, _)| length)
}

/// The volume of a unit, such as 1000 for `l`. Ounces and cups are those of the United States.
pub fn millilitres(unit: &str) -> Option<f64> {
    let name = unit.to_lowercase();
    VOLUMES.iter().find(|(_, names)| names.contains(&name.as_str())).map(|&(volume, _)| volume)
}

/// A unit that a title or a comment names.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct NotedUnit {
    /// The line that names it.
    pub line: usize,
    /// Its length.
    pub millimetres: f64,
    /// True for "all in cm", which is about the table, and false for "a 20 cm bowl", which may not be.
    pub declared: bool,
}

/// The units that a sentence names.
pub(crate) fn noted(line: usize, sentence: &str) -> Vec<NotedUnit> {
    let sentence = sentence.to_lowercase();
    let words: Vec<_> =
        sentence.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let mut units = Vec::new();
    for (at, word) in words.iter().enumerate() {
        let name = word.trim_start_matches(char::is_numeric);
        let Some(millimetres) = millimetres(name) else { continue };
        let before = at.checked_sub(1).map_or("", |before| words[before]);
        let stands_apart = words.len() == 1 || is_bracketed(&sentence, name);
        if ALSO_WORDS.contains(&name) && !stands_apart && !CUES.contains(&before) {
            continue;
        }
        let follows_number = name != *word || before.parse::<f64>().is_ok();
        units.push(NotedUnit { line, millimetres, declared: stands_apart || !follows_number });
    }
    units
}

/// Whether a word has brackets to itself somewhere in the text.
pub(crate) fn is_bracketed(text: &str, word: &str) -> bool {
    text.contains(&format!("({word})")) || text.contains(&format!("[{word}]"))
}

#[cfg(test)]
mod tests {
    use super::noted;

    #[test]
    fn a_sentence_declares_a_unit_or_only_mentions_one() {
        for (sentence, expected) in [
            ("Bowl 12 - all measurements in cm", &[(10.0, true)][..]),
            ("units: in", &[(25.4, true)]),
            ("Jar 3 (cm)", &[(10.0, true)]),
            ("heights in m", &[(1000.0, true)]),
            ("a 20 cm bowl, a 30cm jar", &[(10.0, false), (10.0, false)]),
            ("Found in 1990, in room M, on three feet", &[]),
        ] {
            let units = noted(1, sentence);
            let found: Vec<_> =
                units.iter().map(|unit| (unit.millimetres, unit.declared)).collect();
            assert_eq!(found, expected, "{sentence}");
        }
    }
}
