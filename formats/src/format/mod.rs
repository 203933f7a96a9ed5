//! The table of formats. Each [`Format`] has one row here, and one folder with its reader and its writer.
//!
//! Help, errors and completions all draw on the table, and a row must fill every column, so a
//! format that is half added does not compile.

mod glb;
mod npy;
mod nrrd;
mod ply;
mod png;
mod raw;
mod row;
mod schem;
mod stl;
mod svg;
mod threemf;
mod vox;
mod xyz;

use row::{Row, When};

use crate::Format;

impl Format {
    pub(crate) fn row(self) -> &'static Row {
        match self {
            Self::Vox => &Row {
                extensions: &["vox"],
                description: "a MagicaVoxel scene",
                text: When::Never,
                triangles: When::Never,
                follows_up: false,
                write: vox::write,
                write_mesh: None,
                read: Some(vox::read),
            },
            Self::Ply => &Row {
                extensions: &["ply"],
                description: "a point cloud or a mesh, with colours and classes",
                text: When::Asked(|options| options.ascii),
                triangles: When::Asked(|options| options.mesh),
                follows_up: true,
                write: ply::write,
                write_mesh: Some(ply::write_mesh),
                read: Some(ply::read),
            },
            Self::Raw => &Row {
                extensions: &["raw", "nhdr"],
                description: "a byte for each voxel, with a NRRD header beside it",
                text: When::Never,
                triangles: When::Never,
                follows_up: true,
                write: raw::write,
                write_mesh: None,
                read: Some(raw::read),
            },
            Self::Xyz => &Row {
                extensions: &["xyz", "csv", "tsv", "txt", "asc", "pts", "xyzrgb"],
                description: "a line of text for each voxel",
                text: When::Always,
                triangles: When::Never,
                follows_up: true,
                write: xyz::write,
                write_mesh: None,
                read: Some(xyz::read),
            },
            Self::Stl => &Row {
                extensions: &["stl"],
                description: "a mesh for printing",
                text: When::Never,
                triangles: When::Always,
                follows_up: false,
                write: stl::write,
                write_mesh: Some(stl::write_mesh),
                read: None,
            },
            Self::ThreeMf => &Row {
                extensions: &["3mf"],
                description: "a compressed mesh for printing",
                text: When::Never,
                triangles: When::Always,
                follows_up: false,
                write: threemf::write,
                write_mesh: Some(threemf::write_mesh),
                read: None,
            },
            Self::Glb => &Row {
                extensions: &["glb"],
                description: "a glTF mesh in colour, for Blender and game engines",
                text: When::Never,
                triangles: When::Always,
                follows_up: false,
                write: glb::write,
                write_mesh: Some(glb::write_mesh),
                read: None,
            },
            Self::Png => &Row {
                extensions: &["png"],
                description: "a shaded picture",
                text: When::Never,
                triangles: When::Never,
                follows_up: false,
                write: png::write,
                write_mesh: Some(png::write_mesh),
                read: None,
            },
            Self::Nrrd => &Row {
                extensions: &["nrrd"],
                description: "a compressed volume, for 3D Slicer, ITK and ParaView",
                text: When::Never,
                triangles: When::Never,
                follows_up: true,
                write: nrrd::write,
                write_mesh: None,
                read: Some(nrrd::read),
            },
            Self::Npy => &Row {
                extensions: &["npy"],
                description: "a NumPy array",
                text: When::Never,
                triangles: When::Never,
                follows_up: true,
                write: npy::write,
                write_mesh: None,
                read: Some(npy::read),
            },
            Self::Schem => &Row {
                extensions: &["schem"],
                description: "a Minecraft schematic",
                text: When::Never,
                triangles: When::Never,
                follows_up: false,
                write: schem::write,
                write_mesh: None,
                read: None,
            },
            Self::Svg => &Row {
                extensions: &["svg"],
                description: "a building plan, layer by layer",
                text: When::Always,
                triangles: When::Never,
                follows_up: false,
                write: svg::write,
                write_mesh: None,
                read: None,
            },
        }
    }
}
