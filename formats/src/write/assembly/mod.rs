//! What `.glb` and `.obj` share: a scene as nodes, meshes, materials and perhaps a texture.
//!
//! ```text
//! Scene ─► Tree of nodes ─► a Model for each geometry ─► a Primitive for each of its materials
//! ```
//!
//! A model of one material with vertex colours is written like any other mesh, in bounded memory.
//! Any other is held whole, because its triangles are sorted and its vertices are split.

mod baking;
mod materials;
mod model;
mod plan;
mod positioner;
mod split;
mod subject;
mod texture;
mod tree;

use std::io;

use glam::DVec3;
use voxlathe_text::message::{Message, message, option};

pub(crate) use materials::MeshMaterial;
pub(crate) use model::{Model, Primitive};
pub(crate) use positioner::Positioner;
pub(crate) use tree::{Change, Node, Tree};

use super::{
    Encoder, Sink,
    triangles::{Frame, MAX_KEPT_BYTES, Placement},
};
use crate::{Fault, Format, Options, Palette, Progress, Texturing, Written};
use materials::Materials;
use texture::Texture;

/// What sets `.glb` and `.obj` apart.
pub(crate) trait AssemblyFormat: Sync {
    /// The row of the table, for errors.
    fn format(&self) -> Format;
    /// Its axes and its unit.
    fn frame(&self) -> Frame;
    /// Whether it holds an animation, and not only the first frame.
    fn has_frames(&self) -> bool;
    /// Whether smooth or textured meshes are stored with their normals.
    fn has_normals(&self) -> bool;
    /// Whether it can tell a program not to blend the pixels of a texture.
    fn has_sharp_textures(&self) -> bool;
    /// What is known of the file before its meshes are written.
    fn outline(&self, file: &Assembly) -> Outline;
    /// Fails if the counts do not fit the format's fields.
    fn check_limits(&self, file: &Assembly) -> Result<(), Fault>;
    fn write(&self, file: &Assembly, out: Sink, progress: &dyn Progress) -> io::Result<()>;
    /// The extensions of the files that belong beside it.
    fn side_extensions(&self, _file: &Assembly) -> &'static [&'static str] {
        &[]
    }
    /// Their contents.
    fn side_files(&self, _file: &Assembly) -> Vec<Vec<u8>> {
        Vec::new()
    }
}

/// A file without its meshes.
#[derive(Default)]
pub(crate) struct Outline {
    /// The bytes before the meshes, and those after them.
    pub head: Vec<u8>,
    pub tail: Vec<u8>,
    /// The length of the whole file, or an estimate if it is text.
    pub length: u64,
    pub vertices: u64,
    pub triangles: u64,
}

/// A file of nodes and meshes.
pub(crate) struct Assembly<'a> {
    format: &'static dyn AssemblyFormat,
    pub options: Options,
    pub palette: &'a Palette,
    pub tree: Tree,
    pub models: Vec<Model<'a>>,
    materials: Materials,
    /// Whether its models are smooth surfaces, and not voxels.
    is_smooth: bool,
    /// The point of the scene that is the file's origin.
    pub pivot: DVec3,
    /// The texture as a PNG file. It is empty without one, and until the file is prepared.
    pub picture: Vec<u8>,
    /// The names of the files beside it, if it was told them.
    pub side_names: Vec<String>,
    pub outline: Outline,
}

impl Assembly<'_> {
    pub fn materials(&self) -> &[MeshMaterial] {
        &self.materials.list
    }

    pub fn is_textured(&self) -> bool {
        self.options.texture != Texturing::None
    }

    /// Takes a point in voxels to the file's space, where `origin` becomes the origin.
    pub fn placement_around(&self, origin: DVec3) -> Placement {
        self.format.frame().around(origin, self.options.voxel_size)
    }

    /// Makes the primitives of every model, and gives the texture that they use.
    fn finish_models(&mut self, progress: &dyn Progress) -> Result<Option<Texture>, Fault> {
        let texture = match self.options.texture {
            Texturing::None => None,
            Texturing::Baked if !self.is_smooth => return self.bake(progress).map(Some),
            _ => Some(Texture::of_palette(self.palette)?),
        };
        let mut room = MAX_KEPT_BYTES;
        let has_normals = self.format.has_normals();
        for model in &mut self.models {
            model.finish(&self.materials, texture.as_ref(), has_normals, &mut room, progress)?;
            model.primitives.retain(|primitive| primitive.lists.census.triangles > 0);
        }
        Ok(texture)
    }
}

impl Encoder for Assembly<'_> {
    fn expected(&self) -> Written {
        let Outline { length, triangles, .. } = self.outline;
        Written { bytes: length, triangles: Some(triangles), bridged: None }
    }

    fn prepare(&mut self, progress: &dyn Progress) -> Result<(), Fault> {
        if let Some(texture) = self.finish_models(progress)? {
            self.picture = texture.to_png()?;
        }
        self.outline = self.format.outline(self);
        self.format.check_limits(self)
    }

    fn write(&self, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        self.format.write(self, out, progress)
    }

    fn warnings(&self) -> Vec<Message> {
        let mut warnings = self.materials.warnings.clone();
        if self.is_textured() && self.models.iter().any(Model::blends_colors) {
            warnings.push(message![
                "with ",
                option("texture"),
                " each triangle of a smooth surface has one colour; leave it out to blend them",
            ]);
        }
        if !self.side_extensions().is_empty() && self.side_names.is_empty() {
            let lost = if self.is_textured() { "texture and materials" } else { "materials" };
            warnings.push(message![
                "it loses its {lost}, which need a file beside it; write it to a folder, or write .glb"
            ]);
        }
        warnings
    }

    fn side_extensions(&self) -> &'static [&'static str] {
        self.format.side_extensions(self)
    }

    fn side_files(&mut self, _own_name: &str, names: &[String]) -> io::Result<Vec<Vec<u8>>> {
        self.side_names = names.to_vec();
        Ok(self.format.side_files(self))
    }
}
