//! The options that read a file, for `convert` and `inspect`.

use voxlathe_formats::{AxisOrder, Fill, Format, ReadOptions, Up};

use super::voxels;
use crate::{
    Fault, Source,
    message::{self, message},
    options::{FileKind, Form, OptionSpec, fields::Fields, spec::option, syntax::*},
};

/// A field of `ReadOptions` is reached as `f.job.reading`.
pub fn rows() -> Vec<OptionSpec> {
    let extensions = Format::ALL.iter().flat_map(|format| format.readable_extensions());
    let extensions: Vec<_> = extensions.map(|extension| format!(".{extension}")).collect();
    [
        option("file", input("FILE", FileKind::Model), |f| &mut f.file)
            .positional()
            .help(format!("The file to read: {}", extensions.join(", "))),
        voxels::voxel_size().by_default("from the file"),
        option("read_columns", names("NAME,..."), |f| &mut f.job.read_columns).help(
            "What each column of a table holds: x, y, z, r, g, b, hex, class, or - to pass over it",
        ),
    ]
    .into_iter()
    .chain(volumes())
    .chain(grids())
    .collect()
}

/// The rows for scans and arrays.
pub fn volumes() -> Vec<OptionSpec> {
    let orders = [("xyz", AxisOrder::Xyz), ("zyx", AxisOrder::Zyx)];
    vec![
        option("threshold", number(f64::MIN..=f64::MAX), |f| &mut f.job.reading.threshold)
            .by_default("all but 0")
            .help("The least value of a voxel in a scan or a map of probabilities"),
        option("read_axes", choice("ORDER", orders), |f| &mut f.job.reading.read_axes)
            .by_default("zyx for a grid, xyz for points")
            .help("The order of the axes of a NumPy array"),
        option("read_array", text("NAME"), |f| &mut f.job.reading.read_array)
            .by_default("the largest")
            .help("Which array of a .npz to read"),
    ]
}

/// What a NumPy grid does not record.
fn grids() -> Vec<OptionSpec> {
    let colors = color().listed().called("RRGGBB,...").in_form(Form::List);
    vec![
        option("read_palette", colors, |f| &mut f.job.reading.read_palette)
            .by_default("classes, or MagicaVoxel's colours")
            .help("The colours of the values 1, 2, 3 and so on in a NumPy grid"),
        option("read_origin", voxel_steps(), |f| &mut f.job.reading.read_origin)
            .by_default("0,0,0")
            .help("Where the first cell of a NumPy grid stands, in cells"),
        option("read_spacing", box_size(0.000_001..=1e6), |f| &mut f.job.reading.read_spacing)
            .by_default("cubes")
            .help("The edges of a cell of a NumPy grid along x, y and z"),
    ]
}

/// The rows that choose among the objects and the frames of a scene.
pub fn objects() -> Vec<OptionSpec> {
    vec![
        option("object", text("NAME"), |f| &mut f.job.reading.objects)
            .by_default("all")
            .help("Keep the objects or groups of this name, in which * and ? are wildcards"),
        option("frame", whole::<u32>(0..=u32::MAX).called("N"), |f| &mut f.job.reading.frame)
            .by_default("all, or the first where only one fits")
            .help("Take one frame of an animation, counted from 0"),
    ]
}

pub fn merge() -> Vec<OptionSpec> {
    vec![
        option("merge", switch(), |f| &mut f.job.reading.merge)
            .help("Make one object of all that show"),
    ]
}

pub fn meshes() -> Vec<OptionSpec> {
    let resolutions = whole::<u32>(1..=ReadOptions::MAX_RESOLUTION).called("VOXELS");
    let fills = [("solid", Fill::Solid), ("surface", Fill::Surface), ("below", Fill::Below)];
    vec![
        option("resolution", resolutions, |f| &mut f.job.reading.resolution)
            .wrong_with(&["voxel_size"])
            .by_default("256")
            .help(message![
                "The voxels along the longest side of a mesh or a cloud of points, in place of ",
                message::option("voxel_size"),
            ]),
        option("fill", choice("FILL", fills), |f| &mut f.job.reading.fill).help(
            "Whether a mesh becomes a solid, only its sealed surface, or that and all beneath it",
        ),
        read_up(),
    ]
}

pub fn read_up() -> OptionSpec {
    option("read_up", choice("AXIS", [("y", Up::Y), ("z", Up::Z)]), |f| &mut f.job.reading.read_up)
        .by_default("y for glTF and OBJ, else z")
        .help("The axis that is up in a mesh file")
}

pub fn selection() -> Vec<OptionSpec> {
    vec![
        voxels::fix()
            .idle_without(&["rotate", "scale", "height"])
            .help("With none, leave open the holes that turning or scaling makes"),
        voxels::cutaway(),
        voxels::layers_kept(),
        option("color", color(), |f| &mut f.color)
            .wrong_with(&["palette"])
            .by_default("its own")
            .help("Give every voxel this colour"),
    ]
}

pub fn source(fields: &mut Fields) -> Result<Source, Fault> {
    Ok(Source::VoxelFile(fields.file.take().unwrap_or_default(), fields.voxel_size))
}
