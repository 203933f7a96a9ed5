//! Models for Blender and game engines: nodes, materials, textures, pivots, and many files at once.
//!
//! tests/suite/scenes.rs says what samples/lamp.vox holds. Random scenes are in `vox_scenes`.

mod folders;
mod materials;
mod names;
mod nodes;
mod pictures;
mod pivots;
mod textures;

use std::collections::BTreeMap;

use voxlathe::formats::{
    Export, Format, Geometry, Object, Options, Palette, Scene, Texturing, VoxelSet,
};

use crate::support::{Position, Sandbox, parts::glb::Glb};

const TEXTURES: [Texturing; 3] = [Texturing::None, Texturing::Palette, Texturing::Baked];

fn geometry(voxels: &BTreeMap<Position, u8>, palette: Palette) -> Geometry {
    let labelled = voxels.iter().map(|(&voxel, &label)| (voxel, label.into()));
    Geometry::new(VoxelSet::new(labelled).unwrap(), palette)
}

/// An object of one red voxel.
fn dot(name: &str) -> Object {
    Object::new(name, geometry(&[([0; 3], 1)].into(), Palette::new([[255, 0, 0]])))
}

fn bytes(scene: &Scene, format: Format, options: &Options) -> Vec<u8> {
    let mut file = Vec::new();
    Export::of_scene(scene, format, options).unwrap().write(&mut file, &()).unwrap();
    file
}

fn glb_of(object: Object, texture: Texturing) -> Glb {
    let options = Options::default().with_texture(texture);
    Glb::read(&bytes(&Scene::new([object]).unwrap(), Format::Glb, &options))
}

impl Sandbox {
    /// What a call writes to `a.glb`.
    fn glb(&self, call: &str) -> Glb {
        self.run(&format!("{call} -o a.glb"));
        Glb::read(&self.read("a.glb"))
    }

    /// Writes a `.vox` with these objects.
    fn write_vox(&self, name: &str, objects: impl IntoIterator<Item = Object>) {
        self.write(name, bytes(&Scene::new(objects).unwrap(), Format::Vox, &Options::default()));
    }

    /// Writes an animation in the old way: each model is a frame, with one voxel in a canvas of 8.
    fn write_frames(&self, name: &str, voxels: &[[u8; 3]]) {
        let chunk = |id: &[u8], content: &[u8], children: &[u8]| {
            let lengths = [content, children].map(|part| (part.len() as u32).to_le_bytes());
            [id, lengths.as_flattened(), content, children].concat()
        };
        let model = |&[x, y, z]: &[u8; 3]| {
            let size = chunk(b"SIZE", [8u32.to_le_bytes(); 3].as_flattened(), &[]);
            [size, chunk(b"XYZI", &[1, 0, 0, 0, x, y, z, 50], &[])].concat()
        };
        let models: Vec<_> = voxels.iter().flat_map(model).collect();
        self.write(name, [&b"VOX \x96\0\0\0"[..], &chunk(b"MAIN", &[], &models)].concat());
    }
}
