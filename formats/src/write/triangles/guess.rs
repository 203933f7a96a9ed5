//! The size of a mesh before it is made, so that a huge one is refused at once.

use super::Census;
use crate::{
    Fault,
    mesher::{Boundary, Estimate},
};

/// Below this many voxels, counting the triangles is as quick as estimating them.
const ESTIMATE_FROM: u64 = 20_000_000;

#[derive(Default)]
pub(crate) struct Guess {
    /// It is empty for a small volume.
    pub census: Census,
    estimate: Option<Estimate>,
}

impl Guess {
    pub fn of(boundary: &Boundary) -> Result<Self, Fault> {
        let is_large = boundary.volume.count() >= ESTIMATE_FROM;
        let estimate = is_large.then(|| boundary.estimate()).transpose()?;
        let vertices = estimate.as_ref().map_or(0, |estimate| estimate.vertices);
        // A closed surface has about two triangles for each vertex.
        let census = Census { vertices, triangles: 2 * vertices, ..Census::default() };
        Ok(Self { census, estimate })
    }

    /// Fails if one plane would hold too much.
    pub fn check_planes(&self) -> Result<(), Fault> {
        self.estimate.as_ref().map_or(Ok(()), Estimate::check_planes)
    }
}

/// A guess within a quarter of a limit waits for the exact count.
pub(crate) fn allowing_for_guess(check: Result<(), Fault>) -> Result<(), Fault> {
    match check {
        Err(Fault::TooLarge { needed, limit, .. }) if needed < limit + limit / 4 => Ok(()),
        other => other,
    }
}
