//! The table of formats. Each [`Format`] has one row here, and one folder with its reader and its writer.
//!
//! Help, errors and completions all draw on the table, and a row must fill every column, so a
//! format that is half added does not compile.

mod glb;
mod npy;
mod nrrd;
mod obj;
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

pub(crate) use row::{Capacity, Found};
use row::{FormatRow, Reader, When};

use crate::{Format, scene::Holds};

impl Format {
    pub(crate) fn row(self) -> &'static FormatRow {
        match self {
            Self::Vox => &FormatRow {
                extensions: &["vox"],
                description: "a MagicaVoxel scene",
                text: When::Never,
                triangles: When::Never,
                follows_up: false,
                capacity: Capacity::Scene(Holds::Scene, vox::write_scene),
                write: vox::write,
                write_mesh: None,
                read: Reader::Scene(vox::read),
            },
            Self::Ply => &FormatRow {
                extensions: &["ply"],
                description: "a point cloud or a mesh, with colours and classes",
                text: When::Asked(|options| options.ascii),
                triangles: When::Asked(|options| options.mesh),
                follows_up: true,
                capacity: Capacity::Model,
                write: ply::write,
                write_mesh: Some(ply::write_mesh),
                read: Reader::Either(ply::read),
            },
            Self::Raw => &FormatRow {
                extensions: &["raw", "nhdr"],
                description: "a byte for each voxel, with a NRRD header beside it",
                text: When::Never,
                triangles: When::Never,
                follows_up: true,
                capacity: Capacity::Model,
                write: raw::write,
                write_mesh: None,
                read: Reader::Voxels(raw::read),
            },
            Self::Xyz => &FormatRow {
                extensions: &["xyz", "csv", "tsv", "txt", "asc", "pts", "xyzrgb"],
                description: "a line of text for each voxel",
                text: When::Always,
                triangles: When::Never,
                follows_up: true,
                capacity: Capacity::Model,
                write: xyz::write,
                write_mesh: None,
                read: Reader::Voxels(xyz::read),
            },
            Self::Stl => &FormatRow {
                extensions: &["stl"],
                description: "a mesh for printing",
                text: When::Never,
                triangles: When::Always,
                follows_up: false,
                capacity: Capacity::Print,
                write: stl::write,
                write_mesh: Some(stl::write_mesh),
                read: Reader::Mesh(stl::read),
            },
            Self::ThreeMf => &FormatRow {
                extensions: &["3mf"],
                description: "a compressed mesh for printing",
                text: When::Never,
                triangles: When::Always,
                follows_up: false,
                capacity: Capacity::Print,
                write: threemf::write,
                write_mesh: Some(threemf::write_mesh),
                read: Reader::Mesh(threemf::read),
            },
            Self::Glb => &FormatRow {
                extensions: &["glb", "gltf"],
                description: "a glTF scene in colour, for Blender and game engines",
                text: When::Never,
                triangles: When::Always,
                follows_up: false,
                capacity: Capacity::Scene(Holds::Animation, glb::write_scene),
                write: glb::write,
                write_mesh: Some(glb::write_mesh),
                read: Reader::Mesh(glb::read),
            },
            Self::Png => &FormatRow {
                extensions: &["png"],
                description: "a shaded picture",
                text: When::Never,
                triangles: When::Never,
                follows_up: false,
                capacity: Capacity::Picture,
                write: png::write,
                write_mesh: Some(png::write_mesh),
                read: Reader::None,
            },
            Self::Nrrd => &FormatRow {
                extensions: &["nrrd"],
                description: "a compressed volume, for 3D Slicer, ITK and ParaView",
                text: When::Never,
                triangles: When::Never,
                follows_up: true,
                capacity: Capacity::Model,
                write: nrrd::write,
                write_mesh: None,
                read: Reader::Voxels(nrrd::read),
            },
            Self::Npy => &FormatRow {
                extensions: &["npy", "npz"],
                description: "a NumPy array",
                text: When::Never,
                triangles: When::Never,
                follows_up: true,
                capacity: Capacity::Model,
                write: npy::write,
                write_mesh: None,
                read: Reader::Voxels(npy::read),
            },
            Self::Schem => &FormatRow {
                extensions: &["schem"],
                description: "a Minecraft schematic",
                text: When::Never,
                triangles: When::Never,
                follows_up: false,
                capacity: Capacity::Model,
                write: schem::write,
                write_mesh: None,
                read: Reader::None,
            },
            Self::Svg => &FormatRow {
                extensions: &["svg"],
                description: "a building plan, layer by layer",
                text: When::Always,
                triangles: When::Never,
                follows_up: false,
                capacity: Capacity::Picture,
                write: svg::write,
                write_mesh: None,
                read: Reader::None,
            },
            Self::Obj => &FormatRow {
                extensions: &["obj"],
                description: "named meshes as text, in colour",
                text: When::Always,
                triangles: When::Always,
                follows_up: false,
                capacity: Capacity::Scene(Holds::Objects, obj::write_scene),
                write: obj::write,
                write_mesh: Some(obj::write_mesh),
                read: Reader::Mesh(obj::read),
            },
        }
    }
}
