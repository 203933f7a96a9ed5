//! Points and meshes as plain lists in memory, for a language that has arrays of its own.
//!
//! They hold the same numbers in the same order as a `.ply` file with the same options.

mod colors;
mod import;
mod mesh;
mod points;

pub use colors::{colors_of_bytes, fill_colors};
pub use import::import;
pub use mesh::{MeshArrays, weld};
pub use points::PointArrays;
