//! What the engine answers.

use serde::Serialize;
use serde_json::json;

use crate::{batch::Refusal, message::Message};

/// How a request fared. The numbers are those of HTTP.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// It was answered, if only to say that the design cannot be made.
    Ok = 200,
    /// It is not what the page sends.
    BadRequest = 400,
    /// It does not come from the studio's own page.
    Forbidden = 403,
    /// Its path is no route.
    NotFound = 404,
    /// It has the wrong method.
    WrongMethod = 405,
    /// A newer view was asked for while it waited.
    Superseded = 409,
    /// A file of the design must be uploaded again.
    UploadIsGone = 410,
    /// Its body is past the limit.
    TooLarge = 413,
    /// The engine panicked.
    Failed = 500,
}

/// The answer to one request.
pub struct Reply {
    /// How the request fared.
    pub status: Status,
    /// What the body is.
    pub media_type: &'static str,
    /// The answer itself.
    pub body: Vec<u8>,
}

impl Reply {
    pub(crate) fn new(media_type: &'static str, body: impl Into<Vec<u8>>) -> Self {
        Self { status: Status::Ok, media_type, body: body.into() }
    }

    pub(crate) fn json(value: &impl Serialize) -> Self {
        Self::new("application/json", to_json(value))
    }

    /// JSON and a file in one body: the length of the JSON in four bytes, little-endian, then the
    /// JSON, padded so that the file is aligned for the page's typed arrays, then the file.
    pub(crate) fn with_file(value: &impl Serialize, file: &[u8]) -> Self {
        let mut head = to_json(value);
        head.resize(head.len().next_multiple_of(4), b' ');
        let length = (head.len() as u32).to_le_bytes();
        Self::new("application/octet-stream", [&length, &head[..], file].concat())
    }

    /// A refusal of the request as a whole.
    pub(crate) fn refusal(status: Status, message: impl Into<Message>) -> Self {
        Self { status, ..Self::json(&json!({ "message": message.into().to_text() })) }
    }
}

/// A design that cannot be made is an ordinary answer. A browser would log a status of 4xx.
impl From<Refusal> for Reply {
    fn from(refusal: Refusal) -> Self {
        Self::json(&json!({ "refused": Complaint::from(refusal) }))
    }
}

/// A refusal of a design. The page words its pieces.
#[derive(Serialize)]
pub struct Complaint {
    key: Option<String>,
    pieces: Message,
    /// Whether the message names a control that can mend it.
    mendable: bool,
}

impl From<Refusal> for Complaint {
    fn from(Refusal { key, message }: Refusal) -> Self {
        let mendable = message.options().next().is_some();
        Self { key, mendable, pieces: message }
    }
}

/// A refusal that is about no control.
pub fn refusal(message: impl Into<Message>) -> Refusal {
    Refusal { key: None, message: message.into() }
}

fn to_json(value: &impl Serialize) -> Vec<u8> {
    serde_json::to_vec(value).expect("answers have only text as keys")
}
