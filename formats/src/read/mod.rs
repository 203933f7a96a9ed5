//! What the readers of several formats share.
//!
//! ```text
//!           ┌─► points ─┐
//! Input ────┼─► dense ──┼─► Painted ─► paint ─► labels and a palette
//!           └───────────┘
//! ```

pub(crate) mod blocks;
pub(crate) mod dense;
pub(crate) mod input;
pub(crate) mod mesh;
pub(crate) mod number;
pub(crate) mod paint;
pub(crate) mod points;
pub(crate) mod turn;

pub(crate) use input::Input;

use voxlathe_text::message::{Message, message, option};

use crate::{Fault, Fill, Format, Palette, Rgb, Up, VoxelSet};

/// The most voxels that a file may hold. The largest `.vox` has 537 million.
const MAX_VOXELS: u64 = 600_000_000;
/// The most that a compressed volume may hold. Inflating it takes about a minute.
pub(crate) const MAX_INFLATED_BYTES: u128 = 100_000_000_000;

/// What the three indices of an array stand for, or the first three numbers of its points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AxisOrder {
    /// x comes first, as in the grids of trimesh and nibabel.
    Xyz,
    /// z comes first, as in the grids of SimpleITK, scikit-image and voxlathe.
    Zyx,
}

/// How to read.
#[derive(Clone, Debug, Default, PartialEq, derive_setters::Setters)]
#[setters(prefix = "with_", strip_option)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The edge of a voxel. Points are snapped to a grid of this pitch. Without it, the
    /// pitch is that which the file records or the points show, or else follows from `resolution`.
    pub voxel_size: Option<f64>,
    /// The classes that files may hold, in their usual colours. A file that records
    /// no classes but has only these colours is given these classes.
    pub classes: Palette,
    /// What each column of a table of points holds, in place of its header: for example
    /// `-,x,y,z,r,g,b`. The names are `x`, `y` and `z`, each with an optional unit as in `x cm`,
    /// then `r`, `g`, `b`, `hex` and `class`, and `-` for a column to pass over.
    pub read_columns: Option<String>,
    /// The least value of a voxel in a volume such as a scan. Without it, every value but 0 is
    /// a voxel. In a volume of colours it is the least opacity, or else the least brightest channel.
    pub threshold: Option<f64>,
    /// The order of the axes of a NumPy array. Without it, a grid is indexed by z, y and x, and a
    /// point is x, y and z.
    pub read_axes: Option<AxisOrder>,
    /// The name of the array to read from a `.npz`. Without it, the largest is read.
    pub read_array: Option<String>,
    /// The colours of the values 1, 2, 3 and so on in a NumPy grid, which records none.
    pub read_palette: Vec<Rgb>,
    /// The x, y and z of the first cell of a NumPy grid, in place of 0, 0 and 0.
    pub read_origin: Option<[i32; 3]>,
    /// The edges of a cell of a NumPy grid along x, y and z, in millimetres. The cells are resampled
    /// to cubes of `voxel_size`, or else of the shortest edge.
    pub read_spacing: Option<[f64; 3]>,
    /// The voxels along the longest side of a mesh, or of points that lie on no grid, in place of
    /// `voxel_size`. With neither, there are 256.
    pub resolution: Option<u32>,
    /// Which voxels a mesh becomes.
    pub fill: Fill,
    /// The axis that is up in a mesh file, in place of its format's: y for glTF and OBJ, and z for
    /// the others.
    pub read_up: Option<Up>,
    /// The objects and groups to keep, [by their names](crate::Scene::select). With none, all are kept.
    pub objects: Vec<String>,
    /// The one frame of an animation to keep, from 0.
    pub frame: Option<u32>,
    /// Make one object of all that show.
    pub merge: bool,
    /// The number of threads that parse a table or voxelise a mesh.
    /// The default, 0, means one for each core.
    pub threads: usize,
}

impl ReadOptions {
    /// Checks the options of volumes, and warns of each that does nothing for this file.
    pub(crate) fn check_for(&self, format: Format, input: &mut Input) -> Result<(), Fault> {
        if self.threshold.is_some_and(|level| !level.is_finite()) {
            return Err(Fault::Options(message![
                option("threshold"),
                " is not a finite number; give one"
            ]));
        }
        let is_volume = matches!(format, Format::Raw | Format::Nrrd | Format::Npy);
        if self.threshold.is_some() && !is_volume {
            input.warn(message![
                option("threshold"),
                " has no effect, because the file is no NRRD or NumPy volume"
            ]);
        }
        if self.read_axes.is_some() && format != Format::Npy {
            input.warn(message![
                option("read_axes"),
                " has no effect, because the file is no NumPy array"
            ]);
        }
        if self.read_array.is_some() && input.extension != "npz" {
            input.warn(message![
                option("read_array"),
                " has no effect, because the file is no .npz"
            ]);
        }
        if format != Format::Npy {
            input.warnings.extend(self.idle_without_grid());
        }
        Ok(())
    }

    /// A warning for each option that does nothing, because the file is no NumPy grid.
    pub(crate) fn idle_without_grid(&self) -> impl Iterator<Item = Message> {
        let options = [
            ("read_palette", !self.read_palette.is_empty()),
            ("read_origin", self.read_origin.is_some()),
            ("read_spacing", self.read_spacing.is_some()),
        ];
        let given = options.into_iter().filter(|&(_, is_given)| is_given);
        given.map(|(name, _)| {
            message![option(name), " has no effect, because the file is no NumPy grid"]
        })
    }
}

/// What a file holds.
pub(crate) enum Held {
    Voxels(Painted),
    Mesh(mesh::Found),
}

/// What each reader of voxels gives.
pub(crate) struct Painted {
    /// Each label is an index into `paints`.
    pub voxels: VoxelSet,
    pub paints: Vec<paint::Paint>,
    /// In millimetres, unless neither the file nor the options tell.
    pub voxel_size: Option<f64>,
}

pub(crate) fn check_count(voxels: u64) -> Result<(), Fault> {
    if voxels > MAX_VOXELS {
        return Err(Fault::input(
            "it holds more than the limit of 600 million voxels; \
             split it into layers or use larger voxels",
        ));
    }
    Ok(())
}
