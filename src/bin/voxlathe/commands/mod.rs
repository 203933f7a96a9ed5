//! One module for each command, with its own flags and its `run`.

pub mod batch;
pub mod classify;
pub mod completions;
pub mod inspect;
pub mod make;
pub mod table;
