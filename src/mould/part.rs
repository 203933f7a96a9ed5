//! The solids that a mould is made with, and how they go together.

use std::{
    panic::AssertUnwindSafe,
    sync::{Arc, OnceLock},
};

use glam::{DAffine3, DMat3, DVec3};
use voxlathe_formats::{Mesh, Volume};

use super::layout::Later;
use crate::{
    Fault, angle,
    body::{Body, MAX_VOXELS, Solid, Thin, VoxelGrid},
    fault::round_up,
    message::{message, option, quoted, suggestion},
};

/// A part loses the slivers that are thinner than this, in millimetres.
const SLIVER: f64 = 0.002;
/// Single precision may round a triangle that is narrower than this to a line.
const NEEDLE: f64 = 2e-4;
/// To widen one triangle may narrow its neighbour.
const WIDENING_ROUNDS: usize = 8;

/// How the parts of a mould become voxels and meshes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sampling {
    pub voxel_size: f64,
    pub threads: usize,
}

impl Sampling {
    pub fn mesh(self, body: &Body) -> Result<Mesh, Fault> {
        body.mesh_in(VoxelGrid::new(self.voxel_size))
    }

    pub fn voxels(self, body: &Body) -> Result<Box<dyn Volume + Send>, Fault> {
        let length = body.bounds().size().max_element();
        if length / self.voxel_size > MAX_VOXELS {
            return Err(Fault::usage(message![
                format!(
                    "the mould would be {:.0} voxels long, past the limit of {MAX_VOXELS}; use ",
                    length / self.voxel_size
                ),
                suggestion("voxel_size", round_up(length / MAX_VOXELS)),
                " or more",
            ]));
        }
        Ok(Box::new(body.voxels(VoxelGrid::new(self.voxel_size), Thin::Vanishes, self.threads)))
    }
}

/// A way to face, in the assembled mould.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Direction {
    Up,
    Down,
    /// Along +y.
    Back,
}

impl Direction {
    /// The one that is nearest to a vector.
    pub fn nearest(vector: DVec3) -> Self {
        match vector.z {
            0.5.. => Self::Up,
            ..-0.5 => Self::Down,
            _ => Self::Back,
        }
    }

    fn vector(self) -> [i32; 3] {
        match self {
            Self::Up => [0, 0, 1],
            Self::Down => [0, 0, -1],
            Self::Back => [0, 1, 0],
        }
    }

    /// The turn that makes this direction point up.
    fn raising(self) -> DAffine3 {
        let [x, y, z] = DVec3::AXES;
        DAffine3::from_mat3(match self {
            Self::Up => DMat3::IDENTITY,
            Self::Down => DMat3::from_cols(x, -y, -z),
            Self::Back => DMat3::from_cols(-x, z, y),
        })
    }
}

/// How one piece of plaster is made. The names are those of [`Part`]s.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pour {
    /// The piece.
    pub plaster: &'static str,
    /// The form that has the shape of the pot. It comes off against [`up`](Self::up), after the wall.
    pub core: &'static str,
    /// The form around it, which comes off along [`up`](Self::up).
    pub wall: &'static str,
    /// The way that the assembled forms open.
    pub up: [i32; 3],
    /// The degrees by which the set piece is turned anticlockwise about the z axis, from where its
    /// forms are to its place in the mould.
    pub turn: f64,
    /// Whether that is half a turn.
    pub is_turned: bool,
    /// The unit vector along which it comes off the cast. It is [`up`](Self::up) after that turn.
    pub pull: [f64; 3],
}

// Its numbers are never NaN.
impl Eq for Pour {}

impl Pour {
    pub(super) fn new(
        plaster: &'static str,
        [core, wall]: [&'static str; 2],
        up: Direction,
        turn: f64,
    ) -> Self {
        let up = up.vector();
        let pull = angle::rotation(turn.to_radians()) * DVec3::from(up.map(f64::from));
        // Rounding makes a quarter turn exact, and adding 0 turns −0 into 0.
        let pull = ((pull * 1e12).round() / 1e12 + 0.0).to_array();
        Self { plaster, core, wall, up, turn, is_turned: turn == 180.0, pull }
    }
}

/// Where a part is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pose {
    /// In its place around the upright cast, whose foot is under layer 0. The forms of side pieces
    /// open towards +y: see [`Pour::turn`].
    Assembled,
    /// Centred on the printer's bed, and turned to need no support. Plaster stays assembled.
    Printed,
}

/// A form to print, a piece of plaster, or the cast. Its surface is watertight.
#[derive(Clone)]
pub struct Part {
    name: &'static str,
    /// In cubic millimetres.
    volume: f64,
    solid: Arc<Lazy>,
    /// What points up while a form is printed.
    up: Option<Direction>,
    pub(super) sampling: Sampling,
}

/// An assembled solid. Plaster and casts are made only when they are asked for.
struct Lazy {
    make: AssertUnwindSafe<Later>,
    made: OnceLock<Body>,
}

impl Lazy {
    fn new(make: impl Fn() -> Body + Send + Sync + 'static) -> Arc<Self> {
        Arc::new(Self { make: AssertUnwindSafe(Arc::new(make)), made: OnceLock::new() })
    }
}

impl std::fmt::Debug for Part {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Part").field("name", &self.name).finish_non_exhaustive()
    }
}

/// A solid without its slivers, and without what it was cut with. It is empty if a cut failed.
fn finished(solid: &Body) -> Body {
    /// Simplifying can drag a corner across a face, which changes more cubic millimetres than this.
    const MOST_CHANGE: f64 = 1.0;
    let simpler = solid.simplified(SLIVER);
    let is_true = (simpler.volume() - solid.volume()).abs() < MOST_CHANGE;
    let mut surface = if is_true { &simpler } else { solid }.surface().clone();
    for _ in 0..WIDENING_ROUNDS {
        if !widen_needles(&mut surface) {
            break;
        }
    }
    Body::new(surface)
}

/// Moves the middle corner of each triangle that would have no area in a file. Tells whether there was one.
fn widen_needles(surface: &mut Solid) -> bool {
    let mut has_moved = false;
    for at in 0..surface.triangles.len() {
        let [a, b, c] = surface.triangles[at];
        let opposite = |[_, from, to]: &[u32; 3]| {
            surface.position(*from).distance_squared(surface.position(*to))
        };
        let by_edge = |one: [u32; 3], other: [u32; 3]| {
            if opposite(&one) < opposite(&other) { other } else { one }
        };
        let corners = by_edge(by_edge([a, b, c], [b, c, a]), [c, a, b]);
        let [middle, from, to] = surface.corners(corners);
        let along = (to - from).normalize_or(DVec3::X);
        let aside = (middle - from).reject_from_normalized(along);
        if aside.length() < NEEDLE {
            let way = aside.normalize_or(along.any_orthonormal_vector());
            surface.vertices[corners[0] as usize] += 2.0 * NEEDLE * way;
            has_moved = true;
        }
    }
    has_moved
}

impl Part {
    pub(super) fn form(
        name: &'static str,
        solid: &Body,
        up: Direction,
        sampling: Sampling,
    ) -> Result<Self, Fault> {
        let body = finished(solid);
        let volume = body.volume();
        let solid = Lazy::new(move || body.clone());
        let part = Self { name, volume, solid, up: Some(up), sampling };
        part.check().map(|()| part)
    }

    /// A part whose volume is known before it is made.
    pub(super) fn later(name: &'static str, volume: f64, solid: Later, sampling: Sampling) -> Self {
        let solid = Lazy::new(move || finished(&solid()));
        Self { name, volume, solid, up: None, sampling }
    }

    /// A copy that is turned about the axis.
    pub(super) fn turned(&self, name: &'static str, degrees: f64) -> Self {
        let original = self.clone();
        let solid = Lazy::new(move || original.assembled().turned(DVec3::Z, degrees));
        Self { name, solid, ..*self }
    }

    fn assembled(&self) -> &Body {
        self.solid.made.get_or_init(|| (self.solid.make.0)())
    }

    /// Fails if it could not be built.
    pub(super) fn check(&self) -> Result<(), Fault> {
        if !self.assembled().is_empty() {
            return Ok(());
        }
        Err(Fault::usage(message![
            "the part ",
            quoted(self.name),
            " of the mould cannot be built for this shape; simplify the shape, or use other ",
            option("pieces"),
        ]))
    }

    /// Its surface in square millimetres.
    pub(super) fn area(&self) -> f64 {
        let surface = self.assembled().surface();
        surface.triangles.iter().map(|&triangle| surface.normal(triangle).length() / 2.0).sum()
    }

    /// Its name, such as `core` or `plaster-1`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Its volume in millilitres.
    pub fn volume_ml(&self) -> f64 {
        self.volume / 1000.0
    }

    /// Its width, depth and height in millimetres, as it is printed.
    pub fn size_mm(&self) -> [f64; 3] {
        self.body(Pose::Printed).bounds().size().into()
    }

    /// Its surface, in voxels.
    pub(crate) fn try_mesh(&self, pose: Pose) -> Result<Mesh, Fault> {
        self.check()?;
        self.sampling.mesh(&self.body(pose))
    }

    /// Like [`voxels`](Self::voxels), for a job, which may pass them between threads.
    pub(crate) fn sampled(&self, pose: Pose) -> Result<Box<dyn Volume + Send>, Fault> {
        self.check()?;
        self.sampling.voxels(&self.body(pose))
    }

    pub(crate) fn body(&self, pose: Pose) -> Body {
        let Some(up) = self.up.filter(|_| pose == Pose::Printed) else {
            return self.assembled().clone();
        };
        let raised = self.assembled().transformed(up.raising());
        let bounds = raised.bounds();
        raised.moved(-bounds.centre().with_z(bounds.min.z))
    }
}
