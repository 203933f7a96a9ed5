//! Closed solids in millimetres: joined, cut, measured and sampled, wherever they came from.
//!
//! ```text
//! outline ─► lathe ─┐         ┌─► boolean ─► another Body
//! decoration ───────┼─► Body ─┼─► contents, overhang
//! a mesh file ──────┘         └─► VoxelGrid ─► voxels, or a mesh to write
//! ```
//!
//! Voxels are one view of a body, and never define it.

pub(crate) mod adapters;
mod boolean;
mod contents;
mod cut;
mod fill;
mod grid;
pub(crate) mod outline;
mod overhang;
mod rays;
mod sample;
mod shells;
mod solid;
mod specks;
mod split;
mod thickness;
mod tree;
mod weld;

use std::sync::{Arc, OnceLock};

use glam::{DAffine3, DVec3};
use voxlathe_formats::Mesh;

use self::{boolean::Operand, outline::Outline};
pub(crate) use self::{
    fill::{triangulate, triangulate_with_creases},
    grid::VoxelGrid,
    overhang::Overhang,
    sample::Thin,
    solid::{Box3, Solid},
    specks::without_specks,
    split::crossing,
};
use crate::Fault;

/// A closed solid in millimetres, with z up. It is cheap to clone.
///
/// A join or a cut that fails gives a body that is empty, as is all that is made from it.
/// [`checked`](Self::checked) turns that into an error.
#[derive(Clone)]
pub(crate) struct Body(Arc<Forms>);

/// The forms in which a body is known. It starts with one, and the others are made when needed.
#[derive(Default)]
struct Forms {
    /// That of a body which is round about the z axis.
    section: Option<RoundSection>,
    surface: OnceLock<Solid>,
    /// What [`boolean`] works on. Keeping it spares two conversions at each step of a construction.
    operand: OnceLock<Operand>,
    overhang: OnceLock<Option<Overhang>>,
}

/// The cross-section of a round body.
struct RoundSection {
    outline: Outline,
    /// The millimetres in a unit of the outline.
    unit: f64,
}

impl Body {
    /// What a closed surface encloses.
    pub fn new(surface: Solid) -> Self {
        Self(Arc::new(Forms { surface: surface.into(), ..Forms::default() }))
    }

    /// An outline in units of `unit` millimetres, turned about the z axis.
    pub fn round(outline: Outline, unit: f64) -> Self {
        Self(Arc::new(Forms { section: Some(RoundSection { outline, unit }), ..Forms::default() }))
    }

    /// What a mesh encloses, whose units are `unit` millimetres. Vertices in one place are
    /// welded, and a mesh that is inside out is turned.
    ///
    /// Fails unless it is closed, with its triangles all facing one way.
    pub fn from_mesh(mesh: &Mesh, unit: f64) -> Result<Self, Fault> {
        let mut surface = Solid::from_mesh(mesh, unit);
        surface.weld();
        if !surface.is_closed() {
            return Err(Fault::input(
                "the mesh is not closed, or its triangles do not all face outwards; repair it in a mesh editor",
            ));
        }
        if surface.volume() < 0.0 {
            surface.triangles.iter_mut().for_each(|triangle| triangle.reverse());
        }
        Ok(Self::new(surface))
    }

    fn from_operand(operand: Operand) -> Self {
        Self(Arc::new(Forms { operand: operand.into(), ..Forms::default() }))
    }

    /// Its triangles.
    pub fn surface(&self) -> &Solid {
        self.0.surface.get_or_init(|| match (&self.0.section, self.0.operand.get()) {
            (Some(section), _) => section.outline.lathe().scaled(section.unit),
            (_, Some(operand)) => operand.surface(),
            _ => Solid::default(),
        })
    }

    fn operand(&self) -> &Operand {
        self.0.operand.get_or_init(|| Operand::new(self.surface()))
    }

    /// The body, or the error of any join or cut that it came from.
    pub fn checked(self) -> Result<Self, Fault> {
        self.0.operand.get().map_or(Ok(()), Operand::check)?;
        Ok(self)
    }

    pub fn is_empty(&self) -> bool {
        self.surface().triangles.is_empty()
    }

    /// In cubic millimetres.
    pub fn volume(&self) -> f64 {
        self.surface().volume()
    }

    pub fn bounds(&self) -> Box3 {
        self.surface().bounds()
    }

    /// The body moved, turned or stretched. The map must not mirror it.
    pub fn transformed(&self, map: DAffine3) -> Self {
        match self.0.operand.get().filter(|_| self.0.surface.get().is_none()) {
            Some(operand) => Self::from_operand(operand.transformed(map)),
            None => Self::new(self.surface().transformed(map)),
        }
    }

    pub fn moved(&self, step: impl Into<DVec3>) -> Self {
        self.transformed(DAffine3::from_translation(step.into()))
    }

    /// The body turned anticlockwise about an axis through the origin. Quarter turns are exact.
    pub fn turned(&self, axis: DVec3, degrees: f64) -> Self {
        let mut map = DAffine3::from_axis_angle(axis, degrees.to_radians());
        if degrees % 90.0 == 0.0 && axis.abs().max_element() == 1.0 {
            map = DAffine3::from_cols_array(&map.to_cols_array().map(f64::round));
        }
        self.transformed(map)
    }
}

impl Default for Body {
    fn default() -> Self {
        Self::new(Solid::default())
    }
}

impl std::fmt::Debug for Body {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Body").field("is_round", &self.0.section.is_some()).finish_non_exhaustive()
    }
}
