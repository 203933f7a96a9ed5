//! The `sphere`, `ball` and `disc` commands.

use clap::Args;
use voxlathe::{Error, Job, MAX_RADIUS, Plane, Shape, Source};

use crate::flags::{
    export::ExportArgs,
    selection::SelectionArgs,
    values::{self, choice, whole},
};

#[derive(Debug, Args)]
struct Size {
    /// The radius in voxels, from 0 to 100000
    #[arg(short, long, value_name = "VOXELS", value_parser = values::radius)]
    #[arg(required_unless_present = "diameter")]
    radius: Option<u32>,
    /// The width in voxels, even or odd, in place of the radius
    #[arg(short, long, value_name = "VOXELS", conflicts_with = "radius")]
    #[arg(value_parser = whole(1..=2 * MAX_RADIUS + 1))]
    diameter: Option<u32>,
}

impl Size {
    fn source(&self, of_radius: impl FnOnce(u32) -> Result<Shape, Error>) -> Result<Source, Error> {
        let shape = match self.diameter {
            Some(diameter) => Shape::with_diameter(diameter, of_radius),
            None => of_radius(self.radius.unwrap_or(0)),
        };
        shape.map(Source::Shape)
    }
}

#[derive(Debug, Args)]
pub struct SphereArgs {
    #[command(flatten)]
    size: Size,
    /// Nest this many spheres and fill between them; radius + 1 gives the ball
    #[arg(long, value_name = "VOXELS", default_value = "1", value_parser = whole(1..=u32::MAX))]
    thickness: u32,
    /// Put each absentee in the layer of the outer ring beside it, or of the inner one (thickness 1 only)
    #[arg(long, default_value = "outer", ignore_case = true, value_parser = choice(&[("outer", Plane::Outer), ("inner", Plane::Inner)]))]
    plane: Plane,
    #[command(flatten)]
    selection: SelectionArgs,
    #[command(flatten)]
    pub export: ExportArgs,
}

impl SphereArgs {
    pub fn job(&self) -> Result<Job, Error> {
        Ok(self.selection.job(self.size.source(|radius| self.shape(radius))?))
    }

    fn shape(&self, radius: u32) -> Result<Shape, Error> {
        match (self.thickness, self.plane) {
            (1, plane) => Shape::sphere_on(radius, plane),
            (thickness, Plane::Outer) => Shape::shell(radius, thickness),
            (thickness, _) => Err(Error::Usage(format!(
                "`plane` inner is defined for thickness 1, not {thickness}; leave out one of the two"
            ))),
        }
    }
}

#[derive(Debug, Args)]
pub struct BallArgs {
    #[command(flatten)]
    size: Size,
    #[command(flatten)]
    selection: SelectionArgs,
    #[command(flatten)]
    pub export: ExportArgs,
}

impl BallArgs {
    pub fn job(&self) -> Result<Job, Error> {
        Ok(self.selection.job(self.size.source(Shape::ball)?))
    }
}

#[derive(Debug, Args)]
pub struct DiscArgs {
    #[command(flatten)]
    size: Size,
    #[command(flatten)]
    selection: SelectionArgs,
    #[command(flatten)]
    pub export: ExportArgs,
}

impl DiscArgs {
    pub fn job(&self) -> Result<Job, Error> {
        Ok(self.selection.job(self.size.source(Shape::disc)?))
    }
}
