//! A decorated pot: its body, and the voxels of its handles.

use std::sync::Arc;

use super::{Decals, Detail, Grid, Handles, Outside, Paint, Wall};
use crate::{
    Fault,
    body::{Body, Thin, VoxelGrid, adapters::Stored, outline::Outline},
    pottery::holes::Holes,
};

/// A handle goes this many voxels under the skin: past the last voxel that the wall may lack,
/// and short of the cavity.
const HANDLE_OVERLAP: f64 = 0.75;
const HANDLE_OVERLAP_ON_A_THIN_WALL: f64 = 0.5;

/// All that defines a decorated pot. It is small, and its meshes and voxels are made on request.
pub(crate) struct Sculpture {
    pub outside: Arc<Outside>,
    /// The section of the plain pot.
    pub outline: Outline,
    pub wall: Wall,
    pub handles: Option<Handles>,
    pub holes: Option<Holes>,
    pub decals: Decals,
    pub paint: Option<Arc<Paint>>,
    /// The millimetres in a unit.
    pub unit: f64,
    pub threads: usize,
}

impl std::fmt::Debug for Sculpture {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Sculpture").field("wall", &self.wall).finish_non_exhaustive()
    }
}

impl Sculpture {
    /// The body without its handles, its holes and the finest of its relief, and with them. `round` is the plain pot.
    pub fn bodies(&self, round: Body) -> Result<(Body, Body), Fault> {
        let is_round = self.outside.formula.is_round();
        if is_round && self.handles.is_none() {
            return Ok((round.clone(), self.bored(round)?));
        }
        let grid = self.grid(Detail::Shape)?;
        let bare = if is_round { round } else { Body::new(grid.solid().scaled(self.unit)) };
        let is_bare = self.handles.is_none() && !self.outside.formula.is_engraved();
        let body = if is_bare { self.bored(bare.clone())? } else { self.body(grid)? };
        Ok((bare, body))
    }

    /// The first of those alone, which is enough to measure the cavity.
    pub fn bare(&self, round: Body) -> Result<Body, Fault> {
        if self.outside.formula.is_round() {
            return Ok(round);
        }
        Ok(Body::new(self.grid(Detail::Shape)?.solid().scaled(self.unit)))
    }

    /// The body with a vertex for each sample of a picture.
    pub(super) fn canvas(&self) -> Result<Body, Fault> {
        self.body(self.grid(Detail::Paint)?)
    }

    /// The voxels of the handles, if there are any.
    pub fn handle_voxels(&self, grid: VoxelGrid) -> Option<Stored> {
        let overlap = match self.wall.thin {
            Thin::Vanishes => HANDLE_OVERLAP,
            Thin::Stays => HANDLE_OVERLAP_ON_A_THIN_WALL,
        };
        Some(self.handles.as_ref()?.voxels(self, grid, overlap))
    }

    fn body(&self, grid: Grid) -> Result<Body, Fault> {
        let grid = grid.engraved();
        let surface = match &self.handles {
            Some(handles) => handles.joined_to(&grid, &self.outside)?,
            None => grid.solid(),
        };
        self.bored(Body::new(surface.scaled(self.unit)))
    }

    fn bored(&self, body: Body) -> Result<Body, Fault> {
        self.holes.as_ref().map_or(Ok(body.clone()), |holes| holes.bored(&body))
    }

    fn grid(&self, detail: Detail) -> Result<Grid<'_>, Fault> {
        Grid::new(&self.outside.formula, &self.outline, &self.wall, detail, self.threads)
    }
}
