//! Released items that hold a message as one string. Each function calls a twin that returns a
//! [`Fault`](crate::Fault). The rest of the crate uses only [`stored`].

mod error;
mod geometry;
mod import;
mod read;
mod write;

use voxlathe_text::{compat::to_stored, message::Message};

pub use error::Error;
pub use import::{Import, MeshImport, Opened};
pub use read::{open, open_bytes, read, read_bytes, read_with};

/// The strings of a released `warnings` field.
pub(crate) fn stored(messages: &[Message]) -> Vec<String> {
    messages.iter().map(to_stored).collect()
}
