//! A decorated pot: its surface, its voxels and its paint. Lengths are in voxels.

use std::sync::Arc;

use super::{Detail, Grid, Handles, Outside, Paint, Wall};
use crate::{
    Error,
    adapters::{Joined, Shared},
    outline::Outline,
    solid::{Solid, Thin},
};

/// A handle's voxels go this far under the skin: past the last voxel that the wall may lack,
/// and short of the cavity.
const HANDLE_OVERLAP: f64 = 0.75;
const HANDLE_OVERLAP_ON_A_THIN_WALL: f64 = 0.5;

/// What is known before anything large is made.
pub(crate) struct Sculpture {
    pub outside: Arc<Outside>,
    /// The section of the plain pot.
    pub outline: Outline,
    pub wall: Wall,
    pub handles: Option<Handles>,
    pub paint: Option<Arc<Paint>>,
    pub threads: usize,
}

/// A pot that is not round.
#[derive(Clone, Debug)]
pub(crate) struct Form {
    pub voxels: Shared,
    pub surface: Arc<Solid>,
}

impl std::fmt::Debug for Sculpture {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Sculpture").field("wall", &self.wall).finish_non_exhaustive()
    }
}

impl Sculpture {
    /// Whether the pot has the voxels of the plain one.
    pub fn is_round(&self) -> bool {
        self.outside.formula.is_round() && self.handles.is_none()
    }

    /// Makes the voxels and the surface. `plain` gives the voxels of the plain pot.
    pub fn form(&self, plain: impl FnOnce() -> Result<Shared, Error>) -> Result<Form, Error> {
        let grid = self.grid(Detail::Shape)?;
        let body = Arc::new(grid.solid());
        // Handles alone leave the body as it was, voxel for voxel.
        let voxels: Shared = match self.outside.formula.is_round() {
            true => plain()?,
            false => Arc::new(body.voxels(self.wall.thin, self.threads)),
        };
        let Some(handles) = &self.handles else { return Ok(Form { voxels, surface: body }) };
        let surface = Arc::new(handles.joined_to(&grid, &self.outside)?);
        let overlap = match self.wall.thin {
            Thin::Vanishes => HANDLE_OVERLAP,
            Thin::Stays => HANDLE_OVERLAP_ON_A_THIN_WALL,
        };
        let handles = Arc::new(handles.voxels(&self.outside, overlap, self.threads));
        Ok(Form { voxels: Arc::new(Joined::new(voxels, handles)), surface })
    }

    /// The surface with a vertex for each pixel of the paint, if there is a picture to paint.
    pub fn canvas(&self) -> Result<Option<Solid>, Error> {
        if !self.paint.as_ref().is_some_and(|paint| paint.has_picture()) {
            return Ok(None);
        }
        let grid = self.grid(Detail::Paint)?;
        match &self.handles {
            Some(handles) => handles.joined_to(&grid, &self.outside).map(Some),
            None => Ok(Some(grid.solid())),
        }
    }

    fn grid(&self, detail: Detail) -> Result<Grid<'_>, Error> {
        Grid::new(&self.outside.formula, &self.outline, &self.wall, detail, self.threads)
    }
}
