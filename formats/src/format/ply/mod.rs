//! PLY point clouds and meshes.

mod faces;
mod header;
mod mesh;
mod payload;
mod read;
mod records;
mod schema;

pub(super) use read::read;

use crate::write::{
    MeshScene, Planned, Scene,
    points::{PointFile, Record},
    triangles::MeshFile,
};

pub(super) fn write(scene: Scene) -> Planned {
    if scene.options.mesh {
        return MeshFile::of_voxels(scene, &mesh::PlyMesh);
    }
    let header = header::ply_header(&scene.options, scene.volume.count(), None)?;
    let record = if scene.options.ascii {
        Record::Text { color: true, class: true }
    } else {
        Record::Binary
    };
    Ok(Box::new(PointFile::new(scene, header, record)))
}

pub(super) fn write_mesh(scene: MeshScene) -> Planned {
    MeshFile::of_mesh(scene, &mesh::PlyMesh)
}
