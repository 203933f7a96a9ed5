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
//!
//! The default features `cli` and `studio` are for the binary. A library user turns them off.
//!
//! The axis of revolution is z. [`pottery`] revolves any profile, [`mould`] makes its plaster mould, and [`paper`] holds the
//! algorithms and theorems of Bera, Bhowmick and Bhattacharya.

mod adapters;
// The example of the manual runs as a test.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;

mod builders;
mod class;
mod colors;
mod decoration;
mod digital;
mod error;
mod inspect;
mod job;
mod json;
mod message;
pub mod mould;
mod outline;
pub mod paper;
pub mod pottery;
mod profile;
mod section;
mod sets;
mod shape;
mod solid;
mod threads;

pub use class::{Class, Classes, Counts};
pub use colors::{ColorBy, Colors};
pub use error::{Error, ErrorKind};
pub use inspect::{Inspection, Parts, inspect, inspect_with};
pub use job::{
    Exported, Job, Made, Output, OutputReport, Report, Source, discard_unfinished_outputs, export,
    save,
};
pub use message::reword;
pub use shape::{MAX_RADIUS, Model, Plane, Selection, Shape};
pub use voxlathe_formats as formats;
