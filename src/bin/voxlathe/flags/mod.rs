//! Groups of flags that commands share, each with the code that resolves it.
//!
//! Batch files and the studio learn about a flag from its type: a `PathBuf` is a file, a `Vec`
//! is a list, and a plain number may be swept.

pub mod blocks;
pub mod decoration;
pub mod export;
mod points;
pub mod pottery;
pub mod profile;
pub mod reading;
pub mod running;
pub mod selection;
pub mod values;
