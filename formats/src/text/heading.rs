//! Column headings such as `Outer radius (cm)` or `z_mm`.

/// The heading of a column.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Heading {
    /// As written.
    pub text: String,
    /// Its words in lower case, without the unit.
    pub words: Vec<String>,
    /// The millimetres in the unit that it names, if it names one that is known.
    pub unit: Option<f64>,
}

impl Heading {
    pub(super) fn new(text: &str) -> Self {
        let mut spaced = String::new();
        let mut previous = ' ';
        for c in text.chars() {
            if c.is_uppercase() && previous.is_lowercase() {
                spaced.push(' ');
            }
            spaced.extend(c.to_lowercase());
            previous = c;
        }
        let spaced = spaced.replace("(\")", " in").replace("[\"]", " in").replace('″', " in");
        let mut words: Vec<String> = spaced
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty())
            .map(String::from)
            .collect();
        // The last unit counts, as in "height in cm". "in" and "m" may be ordinary words, as in
        // "radius in the middle", so they count only at the end or in brackets of their own.
        let stands_apart = |word: &String| {
            [format!("({word})"), format!("[{word}]")].iter().any(|alone| spaced.contains(alone))
                || words.last() == Some(word)
        };
        let units = words.iter().skip(1).rev();
        let unit = units
            .filter(|word| !matches!(word.as_str(), "in" | "m") || stands_apart(word))
            .find_map(|word| millimetres(word));
        let first = words.first().cloned();
        words.retain(|word| millimetres(word).is_none() || Some(word) == first.as_ref());
        Self { text: text.into(), words, unit }
    }
}

/// The length of a unit, which may stand in brackets.
pub(crate) fn millimetres(unit: &str) -> Option<f64> {
    Some(match unit.trim_matches(['(', ')', '[', ']']).to_lowercase().as_str() {
        "um" | "µm" | "μm" => 0.001,
        "mm" | "millimetre" | "millimetres" | "millimeter" | "millimeters" => 1.0,
        "cm" | "centimetre" | "centimetres" | "centimeter" | "centimeters" => 10.0,
        "dm" => 100.0,
        "m" | "metre" | "metres" | "meter" | "meters" => 1000.0,
        "in" | "inch" | "inches" => 25.4,
        "ft" | "feet" => 304.8,
        _ => return None,
    })
}
