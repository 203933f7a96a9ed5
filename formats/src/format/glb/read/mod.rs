//! Reads the scene of a glTF file, binary or as JSON.
//!
//! gltf-json parses the document. Every index and range in it is checked here, where it is used.

mod buffers;
mod container;
mod materials;
mod primitives;
mod scene;

use gltf_json::{Index, Root, root::Get};

use crate::{
    ColoredMesh, Fault, Up,
    mesh::check_size,
    read::{Input, mesh::Found},
    scene::Choice,
};
use buffers::Buffers;
use materials::Materials;

pub(crate) fn read(input: &mut Input) -> Result<Found, Fault> {
    let (root, own_buffer) = container::open(input)?;
    let mut choice = Choice::new(&input.options.objects);
    let scene = scene::Scene::of(&root, &mut choice)?;
    let names = choice.finish()?;
    let [mut vertices, mut triangles] = [0u64; 2];
    for placed in &scene.meshes {
        for primitive in &placed.mesh.primitives {
            let [own_vertices, own_triangles] = primitives::size(&root, primitive)?;
            // Counting each as at least one also limits the number of primitives.
            vertices = vertices.saturating_add(own_vertices.max(1));
            triangles = triangles.saturating_add(own_triangles);
            check_size(vertices.max(triangles))?;
        }
    }

    let buffers = Buffers::load(&root, own_buffer, input)?;
    let mut materials = Materials::default();
    let mut whole = ColoredMesh::default();
    for placed in &scene.meshes {
        let joints = scene.joints(placed, &buffers)?;
        for primitive in &placed.mesh.primitives {
            let surface = materials.of(primitive, &buffers, input)?;
            let part = primitives::read(primitive, placed, &joints, surface, &buffers)?;
            whole.absorb(part, placed.transform)?;
        }
    }
    input.warnings.append(&mut materials.pictures.warnings);
    Ok(Found { mesh: whole, millimetres_per_unit: 1000.0, up: Up::Y, names })
}

/// The thing that an index of the document names.
fn get<T>(root: &Root, index: Index<T>) -> Result<&T, Fault>
where
    Root: Get<T>,
{
    root.get(index).ok_or_else(|| {
        let kind =
            std::any::type_name::<T>().rsplit("::").next().unwrap_or_default().to_lowercase();
        Fault::damaged(format!("it refers to the {kind} {index}, which does not exist"))
    })
}
