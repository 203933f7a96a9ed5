//! The steps, in the order in which they run.

use voxlathe_formats::{Axis, Step};

use crate::{
    message::{self, message},
    options::{OptionSpec, spec::option, syntax::*},
};

pub fn rows() -> Vec<OptionSpec> {
    let axes = [("x", Axis::X), ("y", Axis::Y), ("z", Axis::Z)];
    vec![
        option("name", text("NAME"), |f| &mut f.job.steps.name)
            .help("Name its object, or a group of its objects, apart from what is added"),
        option("crop", ranges(), |f| &mut f.job.steps.crop)
            .help("Keep this box of voxels, both ends included"),
        option("scale", factors(), |f| &mut f.job.steps.scale)
            .help("Resample the voxels; a whole number repeats them exactly"),
        option("mirror", choice("AXIS", axes), |f| &mut f.job.steps.mirror)
            .help("Reverse this axis within the model's box"),
        option("rotate", angles(), |f| &mut f.job.steps.rotate)
            .help("Turn by degrees about x, then y, then z, around the middle of the model's box"),
        option("move", voxel_steps(), |f| &mut f.job.steps.move_by).help("Move by whole voxels"),
        option("add", source(), |f| &mut f.job.steps.add)
            .help("Add a file or a shape's command, with options of its own, as another object"),
        option("intersect", source(), |f| &mut f.job.steps.intersect)
            .help("Keep only the voxels that such a source has too"),
        option("subtract", source(), |f| &mut f.job.steps.subtract)
            .help("Remove the voxels of such a source"),
        option("height", length(), |f| &mut f.job.steps.height).help(message![
            "The real height; it sets the size of a voxel, or with ",
            message::option("voxel_size"),
            " scales the model",
        ]),
        option("fill_cavities", switch(), |f| &mut f.job.steps.fill_cavities)
            .help("Fill the empty cells that are sealed off from the outside"),
        option("thicken", length(), |f| &mut f.job.steps.thicken)
            .help("Add the cells within this distance of a voxel"),
        option("hollow", length(), |f| &mut f.job.steps.hollow)
            .help("Keep the voxels within this distance of an empty cell"),
        option("palette", swatches(), |f| &mut f.palette).help(
            "Give each voxel the nearest of these colours or of those in a file, or replace the \
             colours of classes, as in swept=B5651D,stray=FF00FF",
        ),
        option("max_colors", whole::<u32>(1..=Step::MAX_COLORS), |f| &mut f.job.steps.max_colors)
            .help("Reduce the colours to this many"),
    ]
}

/// A pot has a height of its own.
pub fn of_pots() -> Vec<OptionSpec> {
    rows().into_iter().filter(|row| row.name() != "height").collect()
}
