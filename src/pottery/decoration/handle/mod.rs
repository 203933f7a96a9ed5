//! Handles: an oval [tube](tube) along a [path](path), flared where it lands on the wall.
//!
//! For the smooth mesh, each landing is [stitched](stitch) into the pot's grid. For voxels, the
//! tube is closed deep inside the pot, and what lies under the skin is left out.

mod drape;
mod path;
mod stitch;
mod tube;

use std::{f64::consts::TAU, sync::Arc};

use voxlathe_formats::Volume;

use super::{Decoration, Grid, Outside, Sculpture};
use crate::{
    Fault,
    body::{
        Body, Solid, Thin, VoxelGrid,
        adapters::{Stored, spans},
        outline::Point,
    },
    message::{message, option},
};
use path::Path;
use tube::Tube;

// The defaults are for two adult fingers, in millimetres.
const REACH: f64 = 28.0;
const WIDTH: f64 = 15.0;
const THICKNESS_PER_WIDTH: f64 = 0.6;
/// On a pot lower than this, the defaults shrink in proportion.
const FULL_SIZE_HEIGHT: f64 = 75.0;

/// The size of a handle.
#[derive(Clone, Copy, Debug)]
struct Size {
    reach: f64,
    width: f64,
    thickness: f64,
}

impl Size {
    fn new(decoration: &Decoration, outside: &Outside, units_per_mm: f64) -> Self {
        let smallness = (outside.formula.height() / units_per_mm / FULL_SIZE_HEIGHT).min(1.0);
        let width = decoration.handle_width.unwrap_or(WIDTH * smallness);
        Self {
            reach: decoration.handle_reach.unwrap_or(REACH * smallness) * units_per_mm,
            width: width * units_per_mm,
            thickness: decoration.handle_thickness.unwrap_or(THICKNESS_PER_WIDTH * width)
                * units_per_mm,
        }
    }
}

pub(crate) struct Handles {
    tubes: Vec<Tube>,
    size: Size,
}

impl Handles {
    /// The decoration's handles, if it has any. `drawn` is the centre line of one.
    ///
    /// Fails for a handle that misses the wall, or that leaves no opening.
    pub fn new(
        decoration: &Decoration,
        drawn: Option<Vec<Point>>,
        outside: &Outside,
        units_per_mm: f64,
    ) -> Result<Option<Self>, Fault> {
        let count = decoration.handles.unwrap_or(drawn.is_some().into());
        if count == 0 {
            return Ok(None);
        }
        let size = Size::new(decoration, outside, units_per_mm);
        let is_placed = decoration.handle_heights.is_some() || decoration.handle_reach.is_some();
        let path = match drawn.filter(|_| !is_placed) {
            Some(points) => Path::drawn(&points, size),
            None => Path::ear(decoration.handle_heights.clone(), size, outside, units_per_mm),
        };
        let tube =
            |number| Tube::new(&path, TAU * f64::from(number) / f64::from(count), size, outside);
        Ok(Some(Self { tubes: (0..count).map(tube).collect::<Result<_, _>>()?, size }))
    }

    /// The greatest distance of a handle from the axis, or from the middle of the pot's height.
    pub fn reach(&self, outside: &Outside) -> f64 {
        let middle = outside.formula.z(0.5);
        let points = self.tubes.iter().flat_map(|tube| tube.lines.iter().flatten());
        points.map(|at| at.truncate().length().max((at.z - middle).abs())).fold(0.0, f64::max)
    }

    /// The thinnest measure of their section.
    pub fn thinnest(&self) -> f64 {
        self.size.width.min(self.size.thickness)
    }

    /// The one on +x, with its ends led on to the plane x = 0.
    pub fn first(&self) -> Solid {
        let mut solid = Solid::default();
        self.tubes[0].add_capped(&mut solid);
        solid
    }

    /// The surface of the pot with its handles, as one shell.
    pub(super) fn joined_to(&self, grid: &Grid, outside: &Outside) -> Result<Solid, Fault> {
        stitch::stitch(grid, outside, &self.tubes)
    }

    /// Their voxels, down to `overlap` voxels under the skin of their pot.
    pub(super) fn voxels(&self, pot: &Sculpture, grid: VoxelGrid, overlap: f64) -> Stored {
        let Sculpture { unit, threads, .. } = *pot;
        let voxel = grid.voxel_size / unit;
        let mut solid = Solid::default();
        self.tubes.iter().for_each(|tube| tube.add_closed(&mut solid));
        let thin = if self.thinnest() < 2.0 * voxel { Thin::Stays } else { Thin::Vanishes };
        let whole = Body::new(solid.scaled(unit)).voxels(grid, thin, threads);
        let outside = Arc::clone(&pot.outside);
        Stored::new(whole.bounds().range(2), threads, move |z| {
            let is_outside =
                |x, y| outside.beyond(grid.centre([x, y, z]) / unit) >= -overlap * voxel;
            spans::filter(&spans::layer(&whole, z), is_outside)
        })
    }
}

fn misses_the_wall() -> Fault {
    Fault::usage(message![
        "the handle misses the wall at one end, or meets it at an edge; move it with ",
        option("handle_heights"),
        ", use a smaller ",
        option("handle_width"),
        ", or draw both ends of ",
        option("handle_path"),
        " on the profile",
    ])
}

fn has_no_opening() -> Fault {
    Fault::usage(message![
        "the handle touches the wall, itself or another handle; use ",
        option("handle_heights"),
        " further apart, a larger ",
        option("handle_reach"),
        ", a smaller ",
        option("handle_width"),
        " or fewer ",
        option("handles"),
    ])
}
