//! What the server answers.

use hyper::{StatusCode, body::Bytes};
use serde::Serialize;
use serde_json::json;

use crate::design::Refusal;

pub struct Reply {
    pub status: StatusCode,
    pub media_type: &'static str,
    pub body: Bytes,
}

impl Reply {
    pub fn new(media_type: &'static str, body: impl Into<Bytes>) -> Self {
        Self { status: StatusCode::OK, media_type, body: body.into() }
    }

    pub fn json(value: &impl Serialize) -> Self {
        Self::new("application/json", to_json(value))
    }

    /// JSON and a file in one body: the length of the JSON in four bytes, little-endian, then the
    /// JSON, padded so that the file is aligned for the page's typed arrays, then the file.
    pub fn with_file(value: &impl Serialize, file: &[u8]) -> Self {
        let mut head = to_json(value);
        head.resize(head.len().next_multiple_of(4), b' ');
        let length = (head.len() as u32).to_le_bytes();
        Self::new("application/octet-stream", [&length, &head[..], file].concat())
    }

    /// A refusal of the request as a whole.
    pub fn refusal(status: StatusCode, message: impl Into<String>) -> Self {
        Self { status, ..Self::json(&json!({ "message": message.into() })) }
    }
}

/// A design that cannot be made is an ordinary answer. A browser would log a status of 4xx.
impl From<Refusal> for Reply {
    fn from(refusal: Refusal) -> Self {
        Self::json(&json!({ "refused": Complaint::from(refusal) }))
    }
}

/// A refusal of a design, in the words of the page.
#[derive(Serialize)]
pub struct Complaint {
    key: Option<String>,
    message: String,
    /// Whether the message names a control that can mend it.
    mendable: bool,
}

impl From<Refusal> for Complaint {
    fn from(Refusal { key, message }: Refusal) -> Self {
        // Beside its field, "invalid value 'x' for '--wall <MM>': " would only repeat what shows.
        let remedy =
            message.strip_prefix("invalid value ").and_then(|rest| rest.split_once(">': "));
        let message = remedy.map_or(message.as_str(), |(_, remedy)| remedy);
        let labelled = with_labels(message);
        Self { key, mendable: labelled != message, message: labelled }
    }
}

/// The message, with the label of a control in place of each field that it names.
pub fn with_labels(message: &str) -> String {
    voxlathe::reword(message, label)
}

/// "Flute depth" for `flute-depth` or `flute_depth`.
pub fn label(key: &str) -> String {
    let mut label = key.replace(['-', '_'], " ");
    if let Some(first) = label.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    label
}

fn to_json(value: &impl Serialize) -> Vec<u8> {
    serde_json::to_vec(value).expect("answers have only text as keys")
}
