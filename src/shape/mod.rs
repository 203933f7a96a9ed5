//! Shapes, and the part of one that is wanted.

mod census;
mod labels;
mod model;
mod rows;
mod section;
mod shell;

use std::{ops::RangeInclusive, sync::Arc};

pub(crate) use census::{Census, Crop};
pub use model::Model;
pub(crate) use section::Section;
pub(crate) use shell::{Shell, ball_class};

use crate::{Class, Classes, Error, outline::Outline};

/// The largest radius of any shape, in voxels.
pub const MAX_RADIUS: u32 = 100_000;

/// Where a sphere absentee lies when the two rings beside it are in different layers.
/// Both choices seal the sphere, with the same number of voxels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Plane {
    /// With the larger ring, as the paper's Definition 4 has it. Only this agrees with the ball.
    #[default]
    Outer,
    /// With the smaller ring, as the paper's algorithm AVH has it.
    Inner,
}

#[derive(Clone, Debug)]
enum Kind {
    Disc(u32),
    Sphere(u32, Plane),
    Shell(Shell),
    Revolved(Arc<Section>, Outline),
}

/// A solid or surface of revolution about the z axis, with all its absentees.
/// [`Pot::shape`](crate::pottery::Pot::shape) gives one for any profile.
#[derive(Clone, Debug)]
pub struct Shape {
    name: &'static str,
    kind: Kind,
}

impl Shape {
    /// The digital disc in the layer z = 0: every ring and gap up to `radius`.
    ///
    /// Like every constructor, this fails for a radius above [`MAX_RADIUS`].
    pub fn disc(radius: u32) -> Result<Self, Error> {
        Ok(Self { name: "disc", kind: Kind::Disc(check_radius(radius)?) })
    }

    /// The complete sphere: the rings that a digital semicircle sweeps, and the absentees between them.
    pub fn sphere(radius: u32) -> Result<Self, Error> {
        Self::sphere_on(radius, Plane::Outer)
    }

    /// The complete sphere with its absentees on the given plane.
    pub fn sphere_on(radius: u32, plane: Plane) -> Result<Self, Error> {
        Ok(Self { name: "sphere", kind: Kind::Sphere(check_radius(radius)?, plane) })
    }

    /// The outermost `thickness` complete spheres, and the absentees between them.
    /// A thickness of `radius + 1` or more gives the ball, and 0 is an error.
    pub fn shell(radius: u32, thickness: u32) -> Result<Self, Error> {
        match thickness {
            0 => Err(Error::usage("a thickness of 0 leaves no sphere; use 1 or more")),
            1 => Self::sphere(radius),
            _ => Ok(Self {
                name: "sphere",
                kind: Kind::Shell(Shell::new(check_radius(radius)?, thickness)),
            }),
        }
    }

    /// The complete sphere and every voxel inside it.
    pub fn ball(radius: u32) -> Result<Self, Error> {
        Ok(Self { name: "ball", kind: Kind::Shell(Shell::new(check_radius(radius)?, radius + 1)) })
    }

    pub(crate) fn revolved(section: Arc<Section>, outline: Outline) -> Self {
        Self { name: "revolve", kind: Kind::Revolved(section, outline) }
    }

    pub(crate) fn name(&self) -> &'static str {
        self.name
    }

    pub(crate) fn radius(&self) -> Option<u32> {
        match self.kind {
            Kind::Disc(radius) | Kind::Sphere(radius, _) | Kind::Shell(Shell { radius, .. }) => {
                Some(radius)
            }
            Kind::Revolved(..) => None,
        }
    }

    /// The classes that the shape can have.
    pub(crate) fn classes(&self) -> &'static [Class] {
        if matches!(self.kind, Kind::Shell(_)) { Class::ALL } else { Class::OF_SECTIONS }
    }

    /// The smooth cross-section that the voxels approximate.
    pub(crate) fn outline(&self) -> Outline {
        // These offsets give the volume of the voxels: a digital disc has the area of radius r + 0.45.
        let sphere = |radius: u32, hollow: Option<u32>| {
            Outline::half_ring(
                f64::from(radius) + 0.4,
                hollow.map(|hollow| f64::from(hollow) + 0.55),
            )
        };
        match &self.kind {
            Kind::Disc(radius) => Outline::rectangle(0.0..f64::from(*radius) + 0.45, -0.5..0.5),
            Kind::Sphere(radius, _) => sphere(*radius, radius.checked_sub(1)),
            Kind::Shell(shell) => sphere(shell.radius, shell.hollow),
            Kind::Revolved(_, outline) => outline.clone(),
        }
    }
}

pub(crate) fn check_radius(radius: u32) -> Result<u32, Error> {
    if radius > MAX_RADIUS {
        return Err(Error::usage(format!(
            "the radius {radius} is past the limit; use at most {MAX_RADIUS}"
        )));
    }
    Ok(radius)
}

/// Which voxels of a shape are wanted. The default is all of them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Selection {
    /// The classes of absentee to fill.
    pub fix: Classes,
    /// Leave out the swept voxels.
    pub only_absentees: bool,
    /// Keep z ≥ 0. For spheres and balls only.
    pub half: bool,
    /// Remove the quarter x > 0, y < 0.
    pub cutaway: bool,
    /// Keep these layers.
    pub layers: Option<RangeInclusive<i32>>,
}

impl Default for Selection {
    fn default() -> Self {
        Self { fix: Classes::ALL, only_absentees: false, half: false, cutaway: false, layers: None }
    }
}

impl Selection {
    /// Fails for a selection that makes no sense for the shape of this name.
    pub(crate) fn check(&self, shape: &str) -> Result<(), Error> {
        if self.half && !matches!(shape, "sphere" | "ball") {
            return Err(Error::usage(format!(
                "--half is for sphere and ball, not {shape}; use --layers to keep a part"
            )));
        }
        match self.layers.clone().map(RangeInclusive::into_inner) {
            Some((first, last)) if first > last => Err(Error::usage(format!(
                "--layers {first}..{last} is empty; put the lower layer first, as in {last}..{first}"
            ))),
            _ => Ok(()),
        }
    }

    pub(crate) fn kept(&self) -> Classes {
        let keeps = |&class: &Class| {
            if class == Class::Swept { !self.only_absentees } else { self.fix.contains(class) }
        };
        Class::ALL.iter().copied().filter(keeps).collect()
    }

    pub(crate) fn crop(&self) -> Crop {
        // No shape reaches this far, and the limit keeps later arithmetic from overflowing.
        const FAR: i32 = 700_000;
        let (first, last) = self.layers.clone().map_or((-FAR, FAR), RangeInclusive::into_inner);
        Crop {
            layers: first.clamp(if self.half { 0 } else { -FAR }, FAR)..=last.clamp(-FAR, FAR),
            cutaway: self.cutaway,
        }
    }
}
