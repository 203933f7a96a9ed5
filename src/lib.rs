//! Exact voxel spheres, solids and pots.
//!
//! Sweeping digital circles around an axis leaves holes, called *absentees*. This crate
//! makes the swept voxels and the absentees in integer arithmetic, tags each with its
//! [`Class`], and streams them to the files of [`formats`].
//!
//! A [`Shape`] and a [`Selection`] make a [`Model`], which knows its counts without
//! listing a voxel:
//!
//! ```
//! use voxlathe::{Class, Model, Selection, Shape, formats::Volume};
//!
//! let ball = Model::new(&Shape::ball(10)?, &Selection::default())?;
//! assert_eq!(ball.count(), 4873);
//! assert_eq!(ball.counts()[Class::Stray], 88);
//! # Ok::<(), voxlathe::Error>(())
//! ```
//!
//! A [`Job`] is one call of the command line. It checks everything first and replaces
//! its files atomically:
//!
//! ```
//! use voxlathe::{Job, Shape};
//!
//! # let folder = tempfile::tempdir().unwrap();
//! # let path = folder.path().join("sphere.vox");
//! let report = Job::shape(Shape::sphere(20)?).writing(path)?.run(&())?;
//! assert_eq!(report.total, 4234);
//! # Ok::<(), voxlathe::Error>(())
//! ```
//!
//! [`Job::make`] does the same work in memory. Every set of options starts from its default and
//! has a `with_` method for each field. An [`Error`] tells its kind and the field at fault.
//! A function whose name starts with `try_` gives a [`Fault`] instead, whose [`message`] is data.
//!
//! The default features `cli` and `studio` are for the binary. A library user turns them off.
//!
//! A job's [`Steps`] turn, join, cut, hollow and recolour its model, and so do the methods of a
//! [`Scene`](formats::Scene). A [`Body`] is a closed solid, to join with another or cut from it.
//!
//! The axis of revolution is z. [`pottery`] revolves any profile, [`mould`] makes its plaster mould, and [`paper`] holds the
//! algorithms and theorems of Bera, Bhowmick and Bhattacharya.

// The example of the manual runs as a test.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;

mod angle;
#[cfg(feature = "batch")]
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only the command line runs a batch"))]
mod batch;
mod body;
#[cfg(feature = "cli")]
mod cli;
mod compat;
mod exact;
mod fault;
mod inspect;
mod job;
mod json;
mod model_file;
pub mod mould;
pub mod options;
pub mod pottery;
mod shape;
#[cfg(feature = "engine")]
#[doc(hidden)]
pub mod studio;

pub use body::Body;
#[cfg(feature = "cli")]
pub use cli::run_command_line;
#[cfg(feature = "batch")]
#[doc(hidden)]
pub use compat::parse_batch_file;
pub use compat::{Error, export, inspect, inspect_with, reword, save};
pub use exact::{Class, Classes, ColorBy, Colors, Counts, MAX_RADIUS, Plane, paper};
pub use fault::{ErrorKind, Fault};
pub use inspect::{Inspection, MaterialFigures, MeshFigures, ObjectFigures, Parts};
pub use job::{
    CastSize, Exported, Job, Made, Output, OutputReport, PartReport, Report, Source, Steps,
    discard_unfinished_outputs, export_scene, try_save,
};
pub use shape::{Model, Selection, Shape};
pub use voxlathe_formats as formats;
use voxlathe_formats::threads;
pub use voxlathe_text::message;
