//! Voxel files: streaming writers, a watertight mesher, a preview renderer and readers.
//!
//! A [`Reading`] turns a file into a [`Scene`] of named, placed objects, a [`Step`]
//! changes it, and an [`Export`] streams it into a [`Format`]. The voxels of an object are any [`Volume`], which gives any part of
//! any layer on request. The crate knows labels and [`Palette`]s, and nothing about the shapes
//! that it writes.
//!
//! ```
//! use voxlathe_formats::{Export, Format, Geometry, Object, Options, Palette, Scene, VoxelSet};
//!
//! let voxels = VoxelSet::try_new([([0, 0, 0], 1), ([1, 0, 0], 2)])?;
//! let palette = Palette::new([[255, 0, 0], [0, 0, 255]]);
//! let scene = Scene::new([Object::new("pair", Geometry::new(voxels, palette))])?;
//! let mut file = Vec::new();
//! Export::of_scene(&scene, Format::Xyz, &Options::default())?.try_write(&mut file, &())?;
//! assert_eq!(file, b"0 0 0 255 0 0\n1 0 0 0 0 255\n");
//! # Ok::<(), voxlathe_formats::Fault>(())
//! ```
//!
//! # Guarantees
//!
//! - The bytes of a file do not depend on the number of threads.
//! - No writer needs to seek, so every format can go to a pipe.
//! - Writers hold a few blocks or layers at a time, never the volume. A mesh is kept
//!   whole only if it fits in 128 MiB, or has a texture or several materials.
//! - A large allocation that fails is an error, and a thread that cannot start costs only time.
//! - Work that takes a [`Progress`] ends soon after that [asks it to stop](Progress::should_stop).
//! - Readers allocate for the voxels that a file holds, not for what it claims.

// For the bindings. It changes with them.
#[doc(hidden)]
pub mod arrays;
// Shared with the crate voxlathe, and not promised to stay.
#[doc(hidden)]
pub mod boolean;
mod boundary;
mod compat;
mod cuboid;
mod export;
mod fault;
mod format;
mod memory;
mod mesh;
mod mesher;
mod names;
mod options;
mod palette;
mod preview;
mod progress;
mod read;
mod reading;
mod scene;
mod steps;
mod stored;
mod swatches;
// Shared with the crate voxlathe, and not promised to stay.
#[doc(hidden)]
pub mod threads;
// Shared with the crate voxlathe. Only `Topology` is promised to stay.
#[doc(hidden)]
pub mod topology;
mod volume;
mod voxel_set;
mod voxelize;
mod write;

pub use compat::{
    Error, Import, MeshImport, Opened, open, open_bytes, read, read_bytes, read_with,
};
pub use export::Export;
pub use fault::Fault;
pub use mesh::{ColoredMesh, Mesh, Repaired, Shaded, Texture};
pub use names::Format;
pub use options::{Background, Columns, Options, Pivot, Slicer, Texturing, Up, View, VoxVersion};
pub use palette::{Label, Material, MaterialKind, Palette, PaletteEntry, Rgb, hex};
pub use progress::Progress;
pub use read::mesh::companions::Companions;
pub use read::mesh::options::Fill;
pub use read::{AxisOrder, ReadOptions};
pub use reading::Reading;
pub use scene::{Flat, Geometry, Instance, Object, Placed, Placement, Scene, SharedVolume};
pub use steps::{Axis, Step, StepOptions, Stepped};
pub use swatches::read_palette;
pub use topology::Topology;
pub use volume::{Bounds, Extent, LayerSpans, Span, Volume, Window};
pub use voxel_set::VoxelSet;
pub use voxelize::{MeshVoxels, Voxelized};
pub use write::Written;
// Shared with the crate voxlathe, and not promised to stay.
#[doc(hidden)]
pub use {steps::MeshPose, stored::Stored, volume::layer};
