//! The mesh of one geometry, as a primitive for each of its materials.

use std::{collections::BTreeSet, sync::Arc};

use super::{
    materials::Materials,
    split::{Facet, Mapping, Splitter, side_of},
    subject::{Source, Subject},
    texture::Texture,
};
use crate::{
    Fault, Format, Label, Mesh, Options, Placement, Progress, Shaded, Volume, memory,
    mesh::of_most_corners,
    mesher::{Boundary, Labelling, Style},
    threads::thread_count,
    write::{
        threads_for,
        triangles::{self, Census, Guess, Kept, Lists, allowing_for_guess},
    },
};

/// The triangles of a model that have one material. They are in the space of the model's voxels.
pub(crate) struct Primitive<'a> {
    /// A place in the file's list.
    pub material: u32,
    pub lists: Lists<'a>,
}

pub(crate) struct Model<'a> {
    pub(super) subject: Subject<'a>,
    /// Its one material, unless it has several.
    pub(super) only_material: Option<u32>,
    /// For each of its own labels, how clear it is, if they differ in that.
    pub(super) clearness: Option<Arc<[u8]>>,
    format: Format,
    pub(super) threads: usize,
    guess: Guess,
    /// None of them is empty. Until the file is prepared, there is one that only has its counts.
    pub primitives: Vec<Primitive<'a>>,
}

impl<'a> Model<'a> {
    pub(super) fn new(
        subject: Subject<'a>,
        in_use: &[Label],
        materials: &Materials,
        options: &Options,
        format: Format,
    ) -> Result<Self, Fault> {
        let used: BTreeSet<_> = in_use.iter().map(|&label| materials.place_of(label)).collect();
        let mut model = Self {
            only_material: (used.len() <= 1).then(|| used.first().copied().unwrap_or(0)),
            clearness: None,
            format,
            threads: thread_count(options.threads),
            guess: Guess::default(),
            primitives: Vec::new(),
            subject,
        };
        model.clearness = model.ranks_of_clearness(&used, materials);
        let lists = match model.subject.source {
            Source::Voxels(volume) => {
                model.threads = threads_for(volume, options);
                let boundary = model.boundary(volume, Style::Colored(model.labelling()));
                model.guess = Guess::of(&boundary)?;
                Lists::of_boundary(boundary, triangles::Placement::NONE, model.guess.census)
            }
            Source::Surface(mesh) => {
                memory::check_available(Mesh::WORKING_BYTES_PER_TRIANGLE * mesh.triangles.len())?;
                let [vertices, triangles] = [mesh.vertices.len(), mesh.triangles.len()];
                let (vertices, triangles) = (vertices as u64, triangles as u64);
                Lists::of_counts(Census { vertices, triangles, ..Census::default() })
            }
        };
        model.primitives.push(Primitive { material: model.only_material.unwrap_or(0), lists });
        Ok(model)
    }

    /// That of the first object that shows it.
    pub fn name(&self) -> &str {
        self.subject.name
    }

    /// Takes its voxels into the space of its nodes.
    pub fn to_node(&self) -> Placement {
        self.subject.to_node
    }

    /// Fails if it is plainly too large.
    pub(super) fn check_guess(&self, is_textured: bool) -> Result<(), Fault> {
        if is_textured || self.only_material.is_none() {
            allowing_for_guess(Mesh::check_held(self.format, self.guess.census.triangles))?;
        }
        self.guess.check_planes()
    }

    /// Whether some triangle has corners of different colours.
    pub(super) fn blends_colors(&self) -> bool {
        let Source::Surface(mesh) = self.subject.source else { return false };
        let labels = |triangle: &[u32; 3]| triangle.map(|vertex| mesh.labels[vertex as usize]);
        mesh.triangles.iter().map(labels).any(|[a, b, c]| a != b || b != c)
    }

    /// A table with an entry for each of its own labels, from what that is in the file's palette.
    pub(super) fn table<T>(&self, materials: &Materials, entry: impl Fn(Label) -> T) -> Arc<[T]> {
        let count = self.subject.labels.as_ref().map_or(materials.labels(), |table| table.len());
        (0..count as Label).map(|label| entry(self.subject.in_file(label))).collect()
    }

    /// Numbers the degrees of clearness that it has from 0, unless it has only one.
    fn ranks_of_clearness(&self, used: &BTreeSet<u32>, materials: &Materials) -> Option<Arc<[u8]>> {
        let clearness = |place: u32| materials.list[place as usize].clearness();
        let degrees: BTreeSet<_> = used.iter().map(|&place| clearness(place)).collect();
        let rank = |label| match materials.place_of(label) {
            place if used.contains(&place) => degrees.range(..clearness(place)).count() as u8,
            _ => 0,
        };
        (degrees.len() > 1).then(|| self.table(materials, rank))
    }

    /// Gives its faces the labels of the file's palette.
    pub(super) fn labelling(&self) -> Labelling {
        Labelling { shown_as: self.subject.labels.clone(), clearness: self.clearness.clone() }
    }

    pub(super) fn boundary(&self, volume: &'a dyn Volume, style: Style) -> Boundary<'a> {
        Boundary { volume, style, format: self.format, threads: self.threads }
    }

    /// Makes its primitives, with vertex colours or with the picture of the palette. One that is
    /// written as it is made is only counted, and kept if it fits in `room` bytes.
    pub(super) fn finish(
        &mut self,
        materials: &Materials,
        palette_picture: Option<&Texture>,
        has_normals: bool,
        room: &mut usize,
        progress: &dyn Progress,
    ) -> Result<(), Fault> {
        let is_textured = palette_picture.is_some();
        let Shaded { mesh, normals } = match self.subject.source {
            Source::Voxels(_) if !is_textured && self.only_material.is_some() => {
                return self
                    .primitives
                    .iter_mut()
                    .try_for_each(|it| it.lists.count(room, progress));
            }
            Source::Voxels(volume) => {
                let boundary = self.boundary(volume, Style::Colored(self.labelling()));
                progress.begin("meshing", boundary.steps());
                Shaded { mesh: Mesh::of_boundary(&boundary, progress)?, normals: Vec::new() }
            }
            Source::Surface(surface) => self.subject.shaded(surface, has_normals),
        };
        if let Some(material) = self.only_material.filter(|_| !is_textured) {
            let Mesh { vertices: positions, triangles, labels } = mesh;
            let kept = Kept { positions, labels, normals, triangles, ..Kept::default() };
            self.primitives =
                vec![Primitive { material, lists: Lists::of_kept(kept, self.threads) }];
            return Ok(());
        }
        let is_flat = is_textured && matches!(self.subject.source, Source::Voxels(_));
        let facet_of = |number: usize| {
            let triangle = mesh.triangles[number];
            let label = of_most_corners(triangle.map(|vertex| mesh.labels[vertex as usize]));
            Facet {
                material: materials.place_of(label),
                side: is_flat.then(|| side_of(&mesh, triangle).into()),
                mapping: palette_picture.map(|it| Mapping::Pixel(it.pixel_of_label(label))),
            }
        };
        let texture_size = palette_picture.map_or([1; 2], |picture| picture.size);
        let splitter = Splitter { mesh: &mesh, normals: &normals, has_normals, texture_size };
        self.primitives = splitter.split(&facet_of, self.threads)?;
        Ok(())
    }
}
