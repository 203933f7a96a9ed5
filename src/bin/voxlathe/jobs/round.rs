//! The `sphere`, `ball` and `disc` commands.

use clap::Args;
use voxlathe::{Error, Job, Plane, Shape, Source};

use crate::flags::{
    export::ExportArgs,
    selection::SelectionArgs,
    values::{self, choice, whole},
};

#[derive(Debug, Args)]
struct Radius {
    /// The radius in voxels, from 0 to 100000
    #[arg(short, long, value_name = "VOXELS", value_parser = values::radius)]
    radius: u32,
}

#[derive(Debug, Args)]
pub struct SphereArgs {
    #[command(flatten)]
    size: Radius,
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
        Ok(self.selection.job(Source::Shape(self.shape()?)))
    }

    fn shape(&self) -> Result<Shape, Error> {
        let radius = self.size.radius;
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
    size: Radius,
    #[command(flatten)]
    selection: SelectionArgs,
    #[command(flatten)]
    pub export: ExportArgs,
}

impl BallArgs {
    pub fn job(&self) -> Result<Job, Error> {
        let shape = Shape::ball(self.size.radius)?;
        Ok(self.selection.job(Source::Shape(shape)))
    }
}

#[derive(Debug, Args)]
pub struct DiscArgs {
    #[command(flatten)]
    size: Radius,
    #[command(flatten)]
    selection: SelectionArgs,
    #[command(flatten)]
    pub export: ExportArgs,
}

impl DiscArgs {
    pub fn job(&self) -> Result<Job, Error> {
        let shape = Shape::disc(self.size.radius)?;
        Ok(self.selection.job(Source::Shape(shape)))
    }
}
