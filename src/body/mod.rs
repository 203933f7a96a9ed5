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
mod enclosure;
mod fill;
mod grid;
mod join;
pub(crate) mod outline;
mod overhang;
mod overlap;
mod rays;
mod sample;
mod shells;
mod slanted;
mod solid;
mod specks;
mod split;
mod thickness;
mod tree;
mod weld;

use std::sync::{Arc, OnceLock};

use glam::{DAffine3, DVec3};
use voxlathe_formats::boolean::Operand;

use self::outline::Outline;
pub(crate) use self::{
    enclosure::Enclosure,
    fill::{triangulate, triangulate_with_creases},
    grid::{MAX_VOXELS, VoxelGrid},
    overhang::Overhang,
    sample::Thin,
    solid::{Box3, Solid},
    specks::without_specks,
    split::crossing,
    tree::{BoxTree, Segment, Triangle},
};

/// A closed solid in millimetres, with z up. It is cheap to clone.
///
/// Make one [of a mesh](Self::of_mesh) or [of a shape](Self::of_shape), join and cut it, and
/// export [its mesh](Self::to_mesh) or [its voxels](Self::to_voxels).
///
/// ```
/// use voxlathe::{Body, Shape, formats::{Options, Palette}};
///
/// # let folder = tempfile::tempdir().unwrap();
/// # let path = folder.path().join("dented.vox");
/// let mesh = Shape::cylinder([40, 40, 20], None)?.smooth_mesh(&Default::default())?;
/// let drum = Body::of_mesh(&mesh)?;
/// let ball = Body::of_shape(&Shape::ball(12)?)?.moved([0.0, 0.0, 10.0]);
/// let dented = drum.difference(&ball)?;
/// assert!(dented.volume() < drum.volume());
///
/// let voxels = dented.to_voxels(0.5)?;
/// let options = Options::default().with_voxel_size(0.5);
/// voxlathe::export(&voxels, &Palette::new([[200, 120, 60]]), path, &options)?;
/// # Ok::<(), voxlathe::Error>(())
/// ```
#[derive(Clone)]
pub struct Body(Arc<Forms>);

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
    pub(crate) fn new(surface: Solid) -> Self {
        Self(Arc::new(Forms { surface: surface.into(), ..Forms::default() }))
    }

    /// An outline in units of `unit` millimetres, turned about the z axis.
    pub(crate) fn round(outline: Outline, unit: f64) -> Self {
        Self(Arc::new(Forms { section: Some(RoundSection { outline, unit }), ..Forms::default() }))
    }

    fn from_operand(operand: Operand) -> Self {
        Self(Arc::new(Forms { operand: operand.into(), ..Forms::default() }))
    }

    /// Its triangles.
    pub(crate) fn surface(&self) -> &Solid {
        self.0.surface.get_or_init(|| match (&self.0.section, self.0.operand.get()) {
            (Some(section), _) => section.outline.lathe().scaled(section.unit),
            (_, Some(operand)) => Solid::of_operand(operand),
            _ => Solid::default(),
        })
    }

    fn operand(&self) -> &Operand {
        self.0.operand.get_or_init(|| self.surface().to_operand())
    }

    /// Whether it encloses nothing, as the intersection of two bodies that lie apart.
    pub fn is_empty(&self) -> bool {
        self.surface().triangles.is_empty()
    }

    /// Its volume in cubic millimetres.
    pub fn volume(&self) -> f64 {
        self.surface().volume()
    }

    pub(crate) fn bounds(&self) -> Box3 {
        self.surface().bounds()
    }

    /// The body moved, turned or stretched. The map must not mirror it.
    pub(crate) fn transformed(&self, map: DAffine3) -> Self {
        match self.0.operand.get().filter(|_| self.0.surface.get().is_none()) {
            Some(operand) => Self::from_operand(operand.transformed(map)),
            None => Self::new(self.surface().transformed(map)),
        }
    }

    /// The same body, moved by finite millimetres along x, y and z.
    #[must_use]
    pub fn moved(&self, step: impl Into<[f64; 3]>) -> Self {
        self.transformed(DAffine3::from_translation(DVec3::from_array(step.into())))
    }

    /// The body turned anticlockwise about an axis through the origin. Quarter turns are exact.
    pub(crate) fn turned(&self, axis: DVec3, degrees: f64) -> Self {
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
