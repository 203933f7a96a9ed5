//! The JSON of a glTF file.
//!
//! gltf-json's own root refuses some valid files, such as those with an empty scene or an animation
//! of a material. This one takes only what a model needs, in gltf-json's types.

use gltf_json::{
    Accessor, Buffer, Image, Index, Material, Mesh, Node, Root, Scene, Skin, Texture, buffer::View,
    texture::Sampler,
};
use serde::{Deserialize, de::IgnoredAny};

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Document {
    pub asset: Option<IgnoredAny>,
    pub animations: Vec<IgnoredAny>,
    accessors: Vec<Accessor>,
    buffers: Vec<Buffer>,
    buffer_views: Vec<View>,
    extensions_required: Vec<String>,
    extensions_used: Vec<String>,
    images: Vec<Image>,
    materials: Vec<Material>,
    meshes: Vec<Mesh>,
    nodes: Vec<Node>,
    samplers: Vec<Sampler>,
    scene: Option<Index<Scene>>,
    scenes: Vec<TopNodes>,
    skins: Vec<Skin>,
    textures: Vec<Texture>,
}

#[derive(Deserialize)]
struct TopNodes {
    #[serde(default)]
    nodes: Vec<Index<Node>>,
}

impl Document {
    pub fn into_root(self) -> Root {
        let scene = |TopNodes { nodes }| Scene {
            nodes,
            name: None,
            extensions: None,
            extras: Default::default(),
        };
        Root {
            accessors: self.accessors,
            buffers: self.buffers,
            buffer_views: self.buffer_views,
            extensions_required: self.extensions_required,
            extensions_used: self.extensions_used,
            images: self.images,
            materials: self.materials,
            meshes: self.meshes,
            nodes: self.nodes,
            samplers: self.samplers,
            scene: self.scene,
            scenes: self.scenes.into_iter().map(scene).collect(),
            skins: self.skins,
            textures: self.textures,
            ..Root::default()
        }
    }
}
