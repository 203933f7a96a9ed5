//! The algorithms, theorems and tables of Sahadev Bera, Partha Bhowmick and Bhargab B.
//! Bhattacharya, *On Covering a Solid Sphere with Concentric Spheres in Z³* (2014).
//!
//! The algorithms and membership tests share no code with [`Model`](crate::Model), so they
//! are a second route to the same voxels. They list voxels, and suit small radii.
//!
//! The paper revolves about y and voxlathe about z. Every voxel here is in voxlathe's
//! axes: the paper's (i, j, k) is `[i, k, j]`. Each item says where it corrects the paper.

mod algorithms;
mod classify;
mod tables;
mod theorems;

pub use algorithms::{Voxels, ab_circle, ab_line, acc, avh, avs, circle, generatrix};
pub use classify::Classification;
pub(crate) use classify::try_classify;
pub use tables::{Row, Table};
pub(crate) use theorems::try_disc_absentees;
pub use theorems::{
    family, interval_i, interval_j, is_circle_absentee, is_line_absentee, is_sphere_absentee,
};

pub use crate::compat::{classify, disc_absentees};
