//! The one form in which a message crosses to another language.

use serde::{Serialize, Serializer};

use super::{Message, Piece};

/// A list of its pieces.
impl Serialize for Message {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.pieces())
    }
}

/// A map with its `kind`, and its `text` as [`Message::to_text`] has it, which serves a reader that
/// does not know the kind. An option and a suggestion also have `option`, a suggestion has `value`,
/// and a length or a volume has its `amount` in millimetres or millilitres.
impl Serialize for Piece {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (kind, value, amount) = match self {
            Self::Prose(_) => ("prose", None, None),
            Self::Option(_) => ("option", None, None),
            Self::Length(length) => ("length", None, Some(length.value)),
            Self::Volume(volume) => ("volume", None, Some(volume.value)),
            Self::Path(_) => ("path", None, None),
            Self::Quoted(_) => ("quoted", None, None),
            Self::Suggestion { value, .. } => ("suggestion", Some(value.as_str()), None),
        };
        let text = Message::from(self.clone()).to_text();
        // JSON has no infinity.
        let amount = amount.filter(|amount| amount.is_finite());
        Fields { kind, text, option: self.option_name(), value, amount }.serialize(serializer)
    }
}

#[derive(Serialize)]
struct Fields<'a> {
    kind: &'static str,
    text: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    option: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    amount: Option<f64>,
}
