//! Shapes, and the part of one that is wanted.

mod classic;
mod coat;
mod model;
mod selected;
mod selection;
mod smooth;

use std::sync::Arc;

pub(crate) use classic::Form;
pub(crate) use coat::Coat;
pub use model::Model;
pub use selection::Selection;
pub(crate) use smooth::Placed;

use crate::{
    Class, Fault, MAX_RADIUS, Plane,
    body::adapters::{EvenSides, Shared},
    exact::{Shell, check_radius, section::Section},
};

const MAX_DIAMETER: u32 = 2 * MAX_RADIUS + 1;

/// What a shape is called in reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Name {
    Disc,
    Sphere,
    Ball,
    Revolve,
    Classic(Form),
}

impl Name {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Disc => "disc",
            Self::Sphere => "sphere",
            Self::Ball => "ball",
            Self::Revolve => "revolve",
            Self::Classic(form) => form.name(),
        }
    }
}

#[derive(Clone, Debug)]
enum Kind {
    Disc {
        radius: u32,
    },
    Sphere {
        radius: u32,
        plane: Plane,
    },
    Shell(Shell),
    Classic(classic::Classic),
    /// Any body, and its voxels.
    Body {
        placed: Arc<Placed>,
        voxels: Voxels,
    },
}

/// The voxels of a body.
#[derive(Clone, Debug)]
pub(crate) enum Voxels {
    /// Those of a round body, which its section gives exactly.
    Round(Arc<Section>),
    /// Those whose centres are inside its surface.
    Sampled(Shared),
}

/// A solid or surface about the z axis, with all its absentees.
/// [`Pot::shape`](crate::pottery::Pot::shape) gives one for any profile.
#[derive(Clone, Debug)]
pub struct Shape {
    name: Name,
    kind: Kind,
    /// The diameter, if the shape was asked for by that.
    diameter: Option<u32>,
    coat: Option<Arc<dyn Coat>>,
}

impl Shape {
    fn new(name: Name, kind: Kind) -> Self {
        Self { name, kind, diameter: None, coat: None }
    }

    /// The digital disc in the layer z = 0: every ring and gap up to `radius`.
    pub(crate) fn try_disc(radius: u32) -> Result<Self, Fault> {
        Ok(Self::new(Name::Disc, Kind::Disc { radius: check_radius(radius)? }))
    }

    /// The complete sphere: the rings that a digital semicircle sweeps, and the absentees between them.
    pub(crate) fn try_sphere(radius: u32) -> Result<Self, Fault> {
        Self::try_sphere_on(radius, Plane::Outer)
    }

    /// The complete sphere with its absentees on the given plane.
    pub(crate) fn try_sphere_on(radius: u32, plane: Plane) -> Result<Self, Fault> {
        Ok(Self::new(Name::Sphere, Kind::Sphere { radius: check_radius(radius)?, plane }))
    }

    /// The outermost `thickness` complete spheres, and the absentees between them.
    /// A thickness of `radius + 1` or more gives the ball, and 0 is an error.
    pub(crate) fn try_shell(radius: u32, thickness: u32) -> Result<Self, Fault> {
        match thickness {
            0 => Err(Fault::usage("a thickness of 0 leaves no sphere; use 1 or more")),
            1 => Self::try_sphere(radius),
            _ => {
                let shell = Shell::new(check_radius(radius)?, thickness);
                Ok(Self::new(Name::Sphere, Kind::Shell(shell)))
            }
        }
    }

    /// The complete sphere and every voxel inside it.
    pub(crate) fn try_ball(radius: u32) -> Result<Self, Fault> {
        let shell = Shell::new(check_radius(radius)?, radius + 1);
        Ok(Self::new(Name::Ball, Kind::Shell(shell)))
    }

    /// A disc, sphere or ball that is `diameter` voxels across, from one of the constructors above.
    pub(crate) fn try_with_diameter<E: From<Fault>>(
        diameter: u32,
        of_radius: impl FnOnce(u32) -> Result<Self, E>,
    ) -> Result<Self, E> {
        if !(1..=MAX_DIAMETER).contains(&diameter) {
            return Err(Fault::usage(format!(
                "the diameter {diameter} is out of range; use 1 to {MAX_DIAMETER}"
            ))
            .into());
        }
        let radius = (diameter - 1) / 2;
        let shape = of_radius(radius)?;
        if shape.radius() != Some(radius) {
            return Err(Fault::usage(
                "only a disc, a sphere or a ball has a diameter; make one of the radius that is given",
).into());
        }
        Ok(Self { diameter: Some(diameter), ..shape })
    }

    /// A pot, or a part of one.
    pub(crate) fn of_body(
        placed: Arc<Placed>,
        voxels: Voxels,
        coat: Option<Arc<dyn Coat>>,
    ) -> Self {
        Self { coat, ..Self::new(Name::Revolve, Kind::Body { placed, voxels }) }
    }

    fn paint(&self) -> Option<&Arc<dyn Coat>> {
        self.coat.as_ref()
    }

    /// The same kind of shape with its radius divided by `factor`. A shell keeps its thickness.
    pub(crate) fn shrunk(&self, factor: f64) -> Option<Self> {
        let old = self.radius()?;
        let radius = (f64::from(old) / factor) as u32;
        let kind = match self.kind {
            Kind::Disc { .. } => Kind::Disc { radius },
            Kind::Sphere { plane, .. } => Kind::Sphere { radius, plane },
            Kind::Shell(Shell { hollow, .. }) => {
                Kind::Shell(Shell::new(radius, hollow.map_or(old + 1, |hollow| old - hollow)))
            }
            _ => return None,
        };
        let diameter = self.diameter.map(|diameter| diameter - 2 * (old - radius));
        Some(Self { diameter, ..Self::new(self.name, kind) })
    }

    pub(crate) fn name(&self) -> Name {
        self.name
    }

    /// The radius before any centre plane is doubled.
    pub(crate) fn radius(&self) -> Option<u32> {
        match self.kind {
            Kind::Disc { radius }
            | Kind::Sphere { radius, .. }
            | Kind::Shell(Shell { radius, .. }) => Some(radius),
            Kind::Classic(_) | Kind::Body { .. } => None,
        }
    }

    pub(crate) fn diameter(&self) -> Option<u32> {
        self.diameter
    }

    pub(crate) fn is_even(&self) -> bool {
        self.diameter.is_some_and(|diameter| diameter % 2 == 0)
    }

    /// Whether the plane z = 0 stands twice.
    fn is_even_in_height(&self) -> bool {
        self.is_even() && self.name != Name::Disc
    }

    /// The sides that are even already before any centre plane is doubled.
    fn even_sides(&self) -> EvenSides {
        match &self.kind {
            Kind::Classic(classic) => EvenSides(classic.even_sides()),
            _ => EvenSides::default(),
        }
    }

    /// The classes that the shape can have.
    pub(crate) fn classes(&self) -> &'static [Class] {
        if matches!(self.kind, Kind::Shell(_)) { Class::ALL } else { Class::OF_SECTIONS }
    }
}
