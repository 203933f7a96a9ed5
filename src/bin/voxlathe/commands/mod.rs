//! One module for each command, with its own flags and its `run`.

pub mod batch;
pub mod classify;
pub mod completions;
pub mod inspect;
pub mod make;
#[cfg(feature = "studio")]
pub mod studio;
pub mod table;
