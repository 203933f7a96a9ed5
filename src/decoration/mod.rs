//! Facets, grooves, relief, handles and paint, on the section of a round pot.
//!
//! ```text
//!                ┌─► outside ─► handles ─┐
//! outline ─► formula                     ├─► Solid ─► voxels, or the smooth mesh
//!                └─► grid ─► wall ───────┘
//! ```
//!
//! [`formula`] says where the outside is. The outline is turned about the axis as a [`grid`] of
//! rings, and [`wall`] moves the inner rings until the wall is thick enough. Voxels are sampled
//! from the same surface that a smooth mesh shows, so the two cannot disagree.

mod checks;
mod formula;
mod grid;
mod handle;
mod options;
mod outside;
mod paint;
mod picture;
mod rings;
mod sculpture;
mod search;
mod wall;

pub(crate) use checks::fineness;
pub(crate) use formula::Formula;
use grid::{Detail, Grid};
pub(crate) use handle::Handles;
pub use options::{Decoration, Inside, Stripe, Wave};
pub(crate) use outside::Outside;
pub(crate) use paint::Paint;
pub use picture::Picture;
pub(crate) use picture::Pixels;
pub(crate) use sculpture::{Form, Sculpture};
pub(crate) use wall::Wall;
