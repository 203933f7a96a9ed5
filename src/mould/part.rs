//! The solids that a mould is made with, and how they go together.

use std::sync::Arc;

use manifold_rust::manifold::Manifold;
use voxlathe_formats::{Mesh, Volume};

use super::csg;
use crate::{
    Error,
    error::round_up,
    solid::{Solid, Thin, Vector},
};

/// The most voxels along a part, which are found layer by layer.
const MAX_VOXELS: f64 = 4000.0;

/// A way to face, in the assembled mould.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Direction {
    Up,
    Down,
    /// Along +y.
    Back,
}

impl Direction {
    pub fn vector(self) -> [i32; 3] {
        match self {
            Self::Up => [0, 0, 1],
            Self::Down => [0, 0, -1],
            Self::Back => [0, 1, 0],
        }
    }

    /// Turns a point so that this direction points up.
    fn raise(self, [x, y, z]: Vector) -> Vector {
        match self {
            Self::Up => [x, y, z],
            Self::Down => [x, -y, -z],
            Self::Back => [-x, z, y],
        }
    }
}

/// A piece of plaster and its two forms, as they are built.
#[derive(Clone)]
pub(super) struct Piece {
    pub plaster: Manifold,
    pub core: Manifold,
    pub wall: Manifold,
    /// The way that the opening faces.
    pub up: Direction,
    pub is_turned: bool,
}

/// How one piece of plaster is made. The names are those of [`Part`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pour {
    /// The piece.
    pub plaster: &'static str,
    /// The form that has the shape of the pot. It comes off against [`up`](Self::up), after the wall.
    pub core: &'static str,
    /// The form around it, which comes off along [`up`](Self::up).
    pub wall: &'static str,
    /// The way that the assembled forms open. The set piece comes off the cast this way too.
    pub up: [i32; 3],
    /// Whether the piece is then turned half about the axis, to take its place in the mould.
    pub is_turned: bool,
}

/// Where a part is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pose {
    /// In its place around the upright pot, whose foot is under layer 0.
    Assembled,
    /// Centred on the printer's bed, and turned to need no support. Plaster stays assembled.
    Printed,
}

/// A form to print, a piece of plaster, or the cast. Its surface is watertight.
#[derive(Clone, Debug)]
pub struct Part {
    name: &'static str,
    /// Assembled, in millimetres.
    solid: Solid,
    volume_ml: f64,
    /// What points up while it is printed and poured. For plaster that is up.
    up: Direction,
    voxel_size: f64,
}

impl Part {
    pub(super) fn new(
        name: &'static str,
        shape: &Manifold,
        up: Direction,
        voxel_size: f64,
    ) -> Result<Self, Error> {
        if shape.is_empty() {
            return Err(Error::usage(format!(
                "the part '{name}' of the mould cannot be built for this profile; simplify the profile, or use other `pieces`"
            )));
        }
        Ok(Self {
            name,
            solid: csg::to_solid(shape),
            volume_ml: shape.volume() / 1000.0,
            up,
            voxel_size,
        })
    }

    /// Its name, such as `core` or `plaster-1`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Its volume in millilitres.
    pub fn volume_ml(&self) -> f64 {
        self.volume_ml
    }

    /// Its width, depth and height in millimetres, as it is printed.
    pub fn size_mm(&self) -> [f64; 3] {
        let [least, most] = corners(&self.in_millimetres(Pose::Printed));
        [0, 1, 2].map(|axis| most[axis] - least[axis])
    }

    /// Its surface, in voxels.
    pub fn mesh(&self, pose: Pose) -> Result<Mesh, Error> {
        in_voxels(&self.in_millimetres(pose), self.voxel_size).into_mesh()
    }

    /// The voxels whose centres are inside it, with the label 1.
    ///
    /// Fails if it would be more than 4000 voxels long.
    pub fn voxels(&self, pose: Pose) -> Result<Box<dyn Volume>, Error> {
        voxels(&self.in_millimetres(pose), self.voxel_size)
    }

    pub(super) fn voxel_size(&self) -> f64 {
        self.voxel_size
    }

    pub(super) fn in_millimetres(&self, pose: Pose) -> Solid {
        if pose == Pose::Assembled || self.up == Direction::Up {
            return self.solid.clone();
        }
        let mut solid = mapped(&self.solid, |point| self.up.raise(point));
        let [least, most] = corners(&solid);
        solid.move_by([-(least[0] + most[0]) / 2.0, -(least[1] + most[1]) / 2.0, -least[2]]);
        solid
    }
}

pub(super) fn mapped(solid: &Solid, place: impl Fn(Vector) -> Vector) -> Solid {
    let mut result = Solid { triangles: solid.triangles.clone(), ..Solid::default() };
    for vertex in &solid.vertices {
        result.add(place(vertex.map(f64::from)));
    }
    result
}

/// The least and the greatest corner of a solid's bounds.
pub(super) fn corners(solid: &Solid) -> [Vector; 2] {
    let extreme = |pick: fn(f32, f32) -> f32| {
        [0, 1, 2].map(|axis| {
            solid.vertices.iter().map(|vertex| vertex[axis]).reduce(pick).unwrap_or(0.0).into()
        })
    };
    [extreme(f32::min), extreme(f32::max)]
}

/// Adds one solid to another, as a separate shell.
pub(super) fn append(all: &mut Solid, more: &Solid) {
    let first = all.vertices.len() as u32;
    all.vertices.extend(&more.vertices);
    all.triangles.extend(more.triangles.iter().map(|corners| corners.map(|vertex| first + vertex)));
}

/// Height 0 becomes the underside of layer 0, as it does for a pot.
pub(super) fn in_voxels(solid: &Solid, voxel_size: f64) -> Solid {
    mapped(solid, |[x, y, z]| [x / voxel_size, y / voxel_size, z / voxel_size - 0.5])
}

pub(super) fn voxels(solid: &Solid, voxel_size: f64) -> Result<Box<dyn Volume>, Error> {
    let [least, most] = corners(solid);
    let length = (0..3).map(|axis| most[axis] - least[axis]).fold(0.0, f64::max);
    if length / voxel_size > MAX_VOXELS {
        return Err(Error::usage(format!(
            "the mould would be {:.0} voxels long, past the limit of {MAX_VOXELS}; use `voxel_size` {} or more",
            length / voxel_size,
            round_up(length / MAX_VOXELS)
        )));
    }
    Ok(Box::new(Arc::new(in_voxels(solid, voxel_size)).voxels(Thin::Vanishes, 0)))
}
