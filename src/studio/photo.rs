//! The photo that a profile is traced from. It is no part of a job, so a saved design keeps its place
//! in a comment, and its bytes among its files.

use serde::{Deserialize, Serialize};

const COMMENT: &str = "# The studio's photo: ";

#[derive(Deserialize, Serialize)]
pub struct Photo {
    name: String,
    /// The middle of the pot's foot and of its top, in shares of the photo's width and height.
    foot: [f64; 2],
    top: [f64; 2],
    /// The distance between those in the profile, unless that is the profile's own height.
    #[serde(skip_serializing_if = "Option::is_none")]
    height: Option<f64>,
}

impl Photo {
    /// One line of a batch file.
    pub fn comment(&self) -> String {
        format!("{COMMENT}{}\n", serde_json::json!(self))
    }

    /// The photo of a batch file, if the comments at its head tell of one.
    pub fn in_comments(batch_file: &[u8]) -> Option<Self> {
        let text = voxlathe_text::decode(batch_file);
        let mut head = text.lines().take_while(|line| line.starts_with('#') || line.is_empty());
        serde_json::from_str(head.find_map(|line| line.strip_prefix(COMMENT))?).ok()
    }
}
