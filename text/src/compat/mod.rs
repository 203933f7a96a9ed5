//! Released items that hold a message as one string. Nothing else in this crate calls them.

mod marks;
mod stored;
mod table;

pub use marks::{Piece, pieces, quote, verbatim};
pub use stored::{from_stored, to_stored};
pub use table::Error;
