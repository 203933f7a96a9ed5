//! The options that name the outputs and tune their formats.

use voxlathe_formats::{Columns, Format, Slicer, Texturing, Up, VoxVersion};

use crate::options::{OptionSpec, spec::option, syntax::*};

pub fn rows() -> Vec<OptionSpec> {
    let formats = Format::ALL.iter().map(|&format| (format.extension(), format));
    let columns = [("xyzrgb", Columns::XyzRgb), ("xyz", Columns::Xyz), ("xyzc", Columns::XyzClass)];
    let versions = [("150", VoxVersion::V150), ("200", VoxVersion::V200)];
    let blocks = pairs("CLASS=ID", "swept=stone", class_or_color, || text("ID"));
    let slicers = [("prusa", Slicer::Prusa), ("orca", Slicer::Orca)];
    let textures =
        [("none", Texturing::None), ("palette", Texturing::Palette), ("baked", Texturing::Baked)];
    vec![
        option("output", output("PATH", None), |f| &mut f.output).short('o').help(
            "Write this file, in the format of its extension; - is standard output, and \
                 {file}, {object} or {frame} gives each its own",
        ),
        option("format", choice("FORMAT", formats), |f| &mut f.format)
            .help("The format of standard output, or of a path without a known extension"),
        option("up", choice("AXIS", [("z", Up::Z), ("y", Up::Y)]), |f| &mut f.job.options.up)
            .help("The axis of revolution in .ply, .raw, .nrrd, .npy and .xyz"),
        option("ascii", switch(), |f| &mut f.job.options.ascii)
            .for_formats(&[Format::Ply])
            .help("Write .ply as text"),
        option("mesh", switch(), |f| &mut f.job.options.mesh)
            .for_formats(&[Format::Ply])
            .help("Write .ply as a coloured mesh, not as points"),
        option("columns", choice("COLUMNS", columns), |f| &mut f.job.options.columns)
            .for_formats(&[Format::Xyz])
            .help("The columns of .xyz; c is the class"),
        option("tile_size", whole::<u32>(1..=256).called("VOXELS"), |f| {
            &mut f.job.options.tile_size
        })
        .for_formats(&[Format::Vox])
        .help("The largest edge of a model in .vox"),
        option("vox_version", choice("VERSION", versions), |f| &mut f.job.options.vox_version)
            .for_formats(&[Format::Vox])
            .help("The version number in .vox; a few importers accept only one of them"),
        option("texture", choice("TEXTURE", textures), |f| &mut f.job.options.texture)
            .for_formats(&[Format::Glb, Format::Obj])
            .help("Colour .glb and .obj by vertex, by a picture of the palette, or by an atlas"),
        option("pivot", pivot(), |f| &mut f.job.options.pivot)
            .for_formats(&[Format::Glb, Format::Obj, Format::Stl, Format::Ply])
            .help("The origin of a mesh: its own, the middle of its underside, or its middle"),
        option("fps", number(0.01..=1000.0), |f| &mut f.job.options.fps)
            .for_formats(&[Format::Glb])
            .help("The frames in a second of an animation in .glb"),
        option("view", view(), |f| &mut f.job.options.view).for_formats(&[Format::Png]).help(
            "Where .png looks from, in degrees: around from -y towards +x, and above the horizon",
        ),
        option("image_size", image_size(16..=4096), |f| &mut f.job.options.image_size)
            .for_formats(&[Format::Png])
            .help("The size of .png: N or WIDTHxHEIGHT"),
        option("background", background(), |f| &mut f.job.options.background)
            .for_formats(&[Format::Png])
            .help("What .png shows around the model: a colour, or transparent"),
        option("no_legend", switch(), |f| &mut f.job.options.no_legend)
            .for_formats(&[Format::Png])
            .help("Leave the legend out of .png"),
        option("fixed_scale", switch(), |f| &mut f.job.options.fixed_scale)
            .for_formats(&[Format::Png])
            .help("Give .png one scale that fits every view and every frame"),
        option("voxel_pixels", number(0.001..=1024.0), |f| &mut f.job.options.voxel_pixels)
            .for_formats(&[Format::Png])
            .by_default("as many as fit")
            .help("The pixels of .png along the edge of a voxel"),
        option("blocks", blocks, |f| &mut f.blocks)
            .for_formats(&[Format::Schem])
            .by_default("concrete")
            .help("The blocks of classes or colours in .schem, as in swept=stone,FF0000=red_wool"),
        option("filaments", whole::<u32>(1..=16), |f| &mut f.job.options.filaments)
            .for_formats(&[Format::ThreeMf])
            .help("The most filaments in which a painted .3mf is printed"),
        option("slicer", choice("SLICER", slicers), |f| &mut f.job.options.slicer)
            .for_formats(&[Format::ThreeMf])
            .help("The slicer for which .3mf is painted; orca is for Bambu Studio too"),
    ]
}

pub fn running() -> Vec<OptionSpec> {
    vec![
        option("threads", threads(), |f| &mut f.job.options.threads)
            .by_default("one for each core")
            .help("The number of worker threads"),
    ]
}
