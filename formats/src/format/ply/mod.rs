//! PLY point clouds and meshes.

mod colors;
mod faces;
mod header;
mod mesh;
mod parse;
mod payload;
mod read;
mod records;
mod schema;

pub(super) use read::read;

use crate::write::{
    MeshInput, Planned, VoxelInput,
    points::{PointFile, Record},
    triangles::MeshFile,
};

pub(super) fn write(input: VoxelInput) -> Planned {
    if input.options.mesh {
        return MeshFile::of_voxels(input, &mesh::PlyMesh);
    }
    let header = header::ply_header(&input.options, input.volume.count(), None)?;
    let record = if input.options.ascii {
        Record::Text { color: true, class: true }
    } else {
        Record::Binary
    };
    Ok(Box::new(PointFile::new(input, header, record)))
}

pub(super) fn write_mesh(input: MeshInput) -> Planned {
    MeshFile::of_mesh(input, &mesh::PlyMesh)
}
