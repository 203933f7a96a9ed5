//! Everything about one voxel.

use serde::Serialize;
use voxlathe_formats::Bounds;

use crate::{
    Class, Fault,
    exact::{ball_class, check_radius},
};

/// Where a voxel stands in the ball and the sphere of some radius.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Classification {
    /// The voxel.
    pub voxel: [i32; 3],
    /// The radius that was asked about.
    pub radius: u32,
    /// Whether the ball holds the voxel.
    pub in_ball: bool,
    /// Whether the complete sphere holds it.
    pub on_sphere: bool,
    /// Its class in every ball that holds it.
    pub class: Class,
    /// The radius of the complete sphere that it is on. The absentees of a solid are on none.
    pub sphere: Option<u32>,
    /// The radius of the smallest ball that holds it.
    pub level: u32,
    /// The index of its [`family`](super::family), if it is an absentee.
    pub h: Option<u32>,
}

/// Classifies a voxel in constant time.
pub(crate) fn try_classify(radius: u32, voxel: [i32; 3]) -> Result<Classification, Fault> {
    check_radius(radius)?;
    if let Some(far) = voxel.iter().find(|c| c.unsigned_abs() > Bounds::LIMIT as u32) {
        return Err(Fault::usage(format!(
            "the coordinate {far} is past the limit; stay within ±{}",
            Bounds::LIMIT
        )));
    }
    let (class, level) = ball_class(voxel);
    let sphere = (class <= Class::Surface).then_some(level);
    Ok(Classification {
        voxel,
        radius,
        in_ball: level <= radius,
        on_sphere: sphere == Some(radius),
        class,
        sphere,
        level,
        h: super::family(voxel),
    })
}
