//! The `classify` command.

use crate::{
    Fault,
    options::syntax,
    paper::{Classification, try_classify},
};
use clap::Args;

use crate::cli::{
    console,
    flags::parser,
    report::layout::{columns, row},
};

#[derive(Debug, Args)]
pub struct ClassifyArgs {
    /// The radius of the ball and the sphere
    #[arg(short, long, value_name = "VOXELS", value_parser = parser(syntax::radius))]
    radius: u32,
    /// The voxel's x
    #[arg(value_parser = coordinate)]
    x: i32,
    /// Its y
    #[arg(value_parser = coordinate)]
    y: i32,
    /// Its z, along the axis of revolution
    #[arg(value_parser = coordinate)]
    z: i32,
    /// Report as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: &ClassifyArgs) -> Result<(), Fault> {
    let found = try_classify(args.radius, [args.x, args.y, args.z])?;
    console::print(&if args.json { console::json(&found) } else { describe(&found) })
}

fn describe(found: &Classification) -> String {
    let [x, y, z] = found.voxel;
    let radius = found.radius;
    let answer = |yes| if yes { "yes" } else { "no" };
    let sphere = found.sphere.map_or_else(
        || format!("none, between {} and {}", found.level - 1, found.level),
        |radius| radius.to_string(),
    );
    let rows = [
        row!["voxel", format!("({x}, {y}, {z})")],
        row![format!("in the ball of radius {radius}"), answer(found.in_ball)],
        row![format!("on the sphere of radius {radius}"), answer(found.on_sphere)],
        row!["class", found.class],
        row!["its sphere", sphere],
        row!["family h", found.h.map_or("none".into(), |h| h.to_string())],
    ];
    columns(&rows, "<<", "")
}

fn coordinate(text: &str) -> Result<i32, String> {
    text.parse().map_err(|_| "use a whole number from -1000000 to 1000000".into())
}
