//! The options that select, colour and size the voxels of a shape.

use crate::options::{OptionSpec, spec::option, syntax::*};

/// Every shape accepts `half`, and one that has no half hides it and says what to use instead.
pub fn rows(half: OptionSpec) -> Vec<OptionSpec> {
    vec![
        fix()
            .help("The absentees to fill: all, none, or a list of surface, line, circle and stray"),
        option("only_absentees", switch(), |f| &mut f.job.selection.only_absentees)
            .help("Leave out the swept voxels"),
        half,
        cutaway(),
        layers_kept(),
        option("color", coloring(), |f| &mut f.coloring)
            .help("What colours show, or one colour for all"),
        voxel_size().by_default("1"),
        option("smooth", switch(), |f| &mut f.job.smooth)
            .displaces(&["fix", "only_absentees"])
            .help("Give meshes a smooth surface in place of stair steps"),
    ]
}

pub fn fix() -> OptionSpec {
    option("fix", classes(), |f| &mut f.job.selection.fix)
}

pub fn half() -> OptionSpec {
    option("half", switch(), |f| &mut f.job.selection.half).help("Keep z >= 0")
}

pub fn cutaway() -> OptionSpec {
    option("cutaway", switch(), |f| &mut f.job.selection.cutaway)
        .help("Remove the quarter x > 0, y < 0, to show the inside")
}

pub fn layers_kept() -> OptionSpec {
    option("layers", layers(), |f| &mut f.job.selection.layers)
        .help("Keep these z layers, both ends included")
}

pub fn voxel_size() -> OptionSpec {
    option("voxel_size", length(), |f| &mut f.voxel_size).help("The edge of a voxel")
}
