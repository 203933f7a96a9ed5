//! Meshes whose faces are merged across colours, which an atlas then gives back to them.

use super::{
    Assembly, Model,
    materials::Materials,
    split::{Facet, Splitter},
    subject::Source,
    texture::{Atlas, Packed, Patch, Texture},
};
use crate::{
    Fault, Mesh, Palette, Progress,
    mesher::{Boundary, Labelling, Style},
    threads,
};

/// A mesh whose faces are merged across colours, and the patch of the atlas for each triangle.
#[derive(Default)]
struct Painted {
    /// Its labels are materials.
    mesh: Mesh,
    patches: Vec<Patch>,
}

impl Assembly<'_> {
    /// All models share one atlas, so each is painted before any knows its place there.
    pub(super) fn bake(&mut self, progress: &dyn Progress) -> Result<Texture, Fault> {
        let mut atlas = Atlas::new(self.format.format());
        let mut painted = Vec::new();
        for model in &self.models {
            painted.push(model.paint(&mut atlas, &self.materials, self.palette, progress)?);
        }
        let packed = atlas.pack()?;
        for (model, painted) in self.models.iter_mut().zip(painted) {
            progress.check()?;
            model.finish_baked(painted, &packed, self.format.has_normals())?;
        }
        match self.format.has_sharp_textures() {
            true => Ok(packed.texture),
            false => Ok(packed.texture.enlarged()?),
        }
    }
}

impl Model<'_> {
    /// Meshes its voxels without regard to their colours, and adds those to the atlas.
    fn paint(
        &self,
        atlas: &mut Atlas,
        materials: &Materials,
        palette: &Palette,
        progress: &dyn Progress,
    ) -> Result<Painted, Fault> {
        let Source::Voxels(volume) = self.subject.source else { return Ok(Painted::default()) };
        let style = match self.only_material {
            Some(_) => Style::Plain,
            None => Style::Colored(Labelling {
                shown_as: Some(self.table(materials, |label| materials.place_of(label))),
                clearness: self.clearness.clone(),
            }),
        };
        // The faces are found on the other thread.
        let boundary = Boundary { threads: 1, ..self.boundary(volume, style) };
        let labelling = self.labelling();
        progress.begin("meshing", boundary.steps());
        let (mesh, skin) = threads::join(
            self.threads,
            || Mesh::of_boundary(&boundary, progress),
            || boundary.skin(&labelling, progress),
        );
        let (mesh, skin) = (mesh?, skin?);
        let patches = atlas.paint(&mesh, &skin, palette, self.threads)?;
        Ok(Painted { mesh, patches })
    }

    /// Makes its primitives from what [`paint`](Self::paint) gave.
    fn finish_baked(
        &mut self,
        Painted { mesh, patches }: Painted,
        packed: &Packed,
        has_normals: bool,
    ) -> Result<(), Fault> {
        let facet_of = |number: usize| {
            let of_triangle = || mesh.labels[mesh.triangles[number][0] as usize];
            Facet {
                material: self.only_material.unwrap_or_else(of_triangle),
                side: Some(patches[number].side),
                mapping: Some(packed.mapping(patches[number])),
            }
        };
        let texture_size = packed.texture.size;
        let splitter = Splitter { mesh: &mesh, normals: &[], has_normals, texture_size };
        self.primitives = splitter.split(&facet_of, self.threads)?;
        Ok(())
    }
}
