//! Reads the scene of a glTF file, binary or as JSON.
//!
//! gltf-json parses the document. Every index and range in it is checked here, where it is used.

mod buffers;
mod container;
mod document;
mod draco;
mod extensions;
mod materials;
mod meshopt;
mod primitives;
mod scene;
mod textures;

use gltf_json::{Index, Mesh, Root, mesh::Primitive, root::Get};
use rustc_hash::FxHashMap;

use crate::{
    ColoredMesh, Fault, Up,
    mesh::check_size,
    read::{
        Input,
        mesh::{Found, LINES_LEFT_OUT},
    },
    scene::Choice,
};
use buffers::Buffers;
use materials::Materials;
use primitives::{Kind, Size};
use scene::{Placed, Scene};

pub(crate) fn read(input: &mut Input) -> Result<Found, Fault> {
    let (root, own_buffer) = container::open(input)?;
    let mut choice = Choice::new(&input.options.objects);
    let scene = Scene::of(&root, &mut choice, &mut input.warnings)?;
    let names = choice.finish()?;
    let kind = kind_to_read(&root, &scene, input)?;

    let buffers = Buffers::load(&root, own_buffer, input)?;
    let mut reader = Reader { scene: &scene, kind, buffers, materials: Materials::default() };
    let mut whole = ColoredMesh::default();
    // A mesh that several nodes show in one pose is read once.
    let mut shared = FxHashMap::<Index<Mesh>, ColoredMesh>::default();
    let mut uses = vec![0; root.meshes.len()];
    scene.meshes.iter().filter_map(as_stored).for_each(|mesh| uses[mesh.value()] += 1);
    for placed in &scene.meshes {
        let stored = as_stored(placed).inspect(|mesh| uses[mesh.value()] -= 1);
        let part = match stored.and_then(|mesh| shared.remove(&mesh)) {
            Some(part) => part,
            None => reader.mesh(placed, input)?,
        };
        let needed_again = stored.filter(|mesh| uses[mesh.value()] > 0);
        match placed.places(&reader.buffers)?[..] {
            [only] if needed_again.is_none() => whole.absorb(part, only)?,
            ref places => {
                places.iter().try_for_each(|&place| whole.append_placed(&part, place))?;
                shared.extend(needed_again.map(|mesh| (mesh, part)));
            }
        }
    }
    input.warnings.append(&mut reader.materials.pictures.warnings);
    Ok(Found { mesh: whole, millimetres_per_unit: 1000.0, up: Up::Y, names })
}

/// The mesh of a node that does not pose it.
fn as_stored(placed: &Placed) -> Option<Index<Mesh>> {
    placed.node.mesh.filter(|_| placed.node.skin.is_none() && placed.node.weights.is_none())
}

/// Checks the size of the scene. It is read as triangles if it has any, and else as points.
fn kind_to_read(root: &Root, scene: &Scene, input: &mut Input) -> Result<Kind, Fault> {
    let mut total = Size::default();
    let mut has_lines = false;
    let mut has_points = false;
    for placed in &scene.meshes {
        let copies = placed.copies(root)?;
        check_size(copies)?;
        for primitive in &placed.mesh.primitives {
            let Size { vertices, triangles } = primitives::size(root, primitive)?;
            // Counting each as at least one also limits the number of primitives.
            let [vertices, copies] = [vertices.max(1), copies.max(1)];
            total.vertices = total.vertices.saturating_add(vertices.saturating_mul(copies));
            total.triangles = total.triangles.saturating_add(triangles.saturating_mul(copies));
            check_size(total.vertices.max(total.triangles))?;
            has_lines |= Kind::of(primitive) == Kind::Lines;
            has_points |= Kind::of(primitive) == Kind::Points;
        }
    }
    let is_cloud = has_points && total.triangles == 0;
    if has_lines || (has_points && !is_cloud) {
        input.warn(LINES_LEFT_OUT);
    }
    Ok(if is_cloud { Kind::Points } else { Kind::Triangles })
}

struct Reader<'a> {
    scene: &'a Scene<'a>,
    /// Of the primitives that are read.
    kind: Kind,
    buffers: Buffers<'a>,
    materials: Materials,
}

impl Reader<'_> {
    /// In the space of its node.
    fn mesh(&mut self, placed: &Placed, input: &mut Input) -> Result<ColoredMesh, Fault> {
        let Self { scene, kind, buffers, materials } = self;
        let joints = scene.joints(placed, buffers)?;
        let mut mesh = ColoredMesh::default();
        for primitive in &placed.mesh.primitives {
            if draws(buffers.root, primitive, *kind)? {
                let surface = materials.of(primitive, buffers, input)?;
                let part = primitives::read(primitive, placed, &joints, surface, buffers, input)?;
                mesh.absorb(part, glam::DAffine3::IDENTITY)?;
            }
        }
        Ok(mesh)
    }
}

/// Whether a primitive has something of this kind.
fn draws(root: &Root, primitive: &Primitive, kind: Kind) -> Result<bool, Fault> {
    let Size { vertices, triangles } = primitives::size(root, primitive)?;
    let count = if kind == Kind::Points { vertices } else { triangles };
    Ok(Kind::of(primitive) == kind && count > 0)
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
