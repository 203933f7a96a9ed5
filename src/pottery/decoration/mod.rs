//! Facets, grooves, relief, handles and paint, on the section of a round pot.
//!
//! ```text
//!                ┌─► outside ─► handles ─┐
//! outline ─► formula                     ├─► Body
//!                └─► grid ─► wall ───────┘
//! ```
//!
//! [`formula`] says where the outside is. The outline is turned about the axis as a [`grid`] of
//! rings, and [`wall`] moves the inner rings until the wall is thick enough. Voxels are sampled
//! from the same body that a smooth mesh shows, so the two cannot disagree.
//!
//! Pictures and text are [`decal`]s. On a smooth pot, [`engrave`] and [`paint`] divide the grid along their edges.
//!
//! Lengths are in the unit of the pot's design: a millimetre, or less for fine work.

mod checks;
mod decal;
mod engrave;
mod formula;
mod frame;
mod glaze;
mod grid;
mod handle;
mod options;
mod outside;
mod paint;
mod picture;
mod print;
mod relief;
mod rings;
mod sculpture;
mod search;
mod shades;
mod text;
mod wall;

pub(crate) use checks::fineness;
use decal::Decal;
pub(crate) use decal::{Decals, Fineness};
pub(crate) use formula::{Formula, polygon};
use frame::Frame;
pub(crate) use glaze::Glaze;
use grid::{Detail, Grid};
pub(crate) use handle::Handles;
pub use options::{Decoration, Inside, PictureFit, Stripe, Wave};
pub(crate) use outside::Outside;
pub(crate) use paint::Paint;
pub use picture::Picture;
pub(crate) use picture::{Pictures, Pixels};
pub(crate) use sculpture::Sculpture;
pub use text::Font;
pub(crate) use wall::Wall;
