//! Released items that hold a message as one string.
//!
//! Each function here wraps one that returns a [`Fault`](crate::Fault), most often its twin whose
//! name starts with `try_`. Nothing else in this crate calls them.

mod error;
mod geometry;
mod job;
mod mould;
mod options;
mod pottery;
mod source;

pub use error::{Error, reword};
pub use geometry::{classify, disc_absentees};
#[cfg(feature = "batch")]
pub use job::parse_batch_file;
pub use job::{export, inspect, inspect_with, save};
pub use pottery::template;
