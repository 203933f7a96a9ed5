//! The paper's geometry, in integer arithmetic: rings and gaps, sections, spheres and balls.
//!
//! [`digital`] numbers the rings and gaps of the plane as *bands*. A [`section`] or a [`Shell`]
//! says which bands of each layer are filled, and a [`Revolution`] gives those as voxels.
//! [`paper`] reaches the same voxels by the paper's own algorithms.

mod census;
mod class;
pub(crate) mod colors;
pub(crate) mod digital;
mod labels;
pub mod paper;
mod revolution;
mod rows;
pub(crate) mod section;
mod shell;

use census::Census;
pub use class::{Class, Classes, Counts};
pub use colors::{ColorBy, Colors};
pub(crate) use revolution::{Generatrix, Revolution};
pub use section::Plane;
pub(crate) use shell::Shell;
use shell::ball_class;

use crate::Fault;

/// The largest radius of any shape, in voxels.
pub const MAX_RADIUS: u32 = 100_000;

/// Fails for a radius above [`MAX_RADIUS`].
pub(crate) fn check_radius(radius: u32) -> Result<u32, Fault> {
    if radius > MAX_RADIUS {
        return Err(Fault::usage(format!(
            "the radius {radius} is past the limit; use at most {MAX_RADIUS}"
        )));
    }
    Ok(radius)
}
