//! Plans an assembly from a scene, a volume or a mesh, without making any mesh of voxels.

use std::sync::Arc;

use glam::DVec3;
use rustc_hash::FxHashMap;

use super::{
    Assembly, AssemblyFormat, Outline,
    materials::Materials,
    model::Model,
    subject::{Source, Subject},
    tree::{Shown, Tree},
};
use crate::{
    Fault, Label, Options, Palette, Pivot, Placement, Scene, Texturing,
    scene::{Numbering, ONLY_OBJECT},
    write::{MeshInput, Planned, VoxelInput, triangles::allowing_for_guess},
};

/// What an assembly is made of.
struct Contents<'a> {
    tree: Tree,
    subjects: Vec<Subject<'a>>,
    palette: &'a Palette,
    pivot: DVec3,
}

impl<'a> Contents<'a> {
    fn lone(source: Source<'a>, palette: &'a Palette, pivot: DVec3) -> Self {
        let subject = Subject { name: ONLY_OBJECT, source, labels: None, to_node: Placement::NONE };
        Self { tree: Tree::lone(ONLY_OBJECT), subjects: vec![subject], palette, pivot }
    }
}

impl<'a> Assembly<'a> {
    pub fn of_voxels(input: VoxelInput<'a>, format: &'static dyn AssemblyFormat) -> Planned<'a> {
        let pivot = input.pivot();
        let contents = Contents::lone(Source::Voxels(input.volume), input.palette, pivot);
        Self::plan(contents, input.options, format)
    }

    pub fn of_mesh(input: MeshInput<'a>, format: &'static dyn AssemblyFormat) -> Planned<'a> {
        let pivot = input.pivot();
        let contents = Contents::lone(Source::Surface(input.mesh), input.palette, pivot);
        Self::plan(contents, input.options, format)
    }

    pub fn of_scene(
        scene: &'a Scene,
        options: Options,
        format: &'static dyn AssemblyFormat,
    ) -> Planned<'a> {
        let frames = if format.has_frames() { scene.frames() } else { 1 };
        let (tree, shown) = Tree::of(scene, frames)?;
        let sources = sources(&shown)?;
        let last_label = sources.iter().filter_map(|source| source.last_label()).max();
        let palette = scene.palette().covering(last_label.unwrap_or(0));

        // In a palette's picture each colour index keeps its own pixel.
        let is_merged = matches!(scene.numbering, Numbering::ByColor(_) | Numbering::Fixed(_))
            && options.texture != Texturing::Palette;
        let merged = is_merged.then(|| first_of_each_paint(palette));
        let subject = |(Shown { name, geometry, to_node }, source): (Shown<'a>, _)| {
            let labels = chained(scene.common_palette().labels_of(geometry), merged.clone());
            Subject { name, source, labels, to_node }
        };
        let subjects = shown.into_iter().zip(sources).map(subject).collect();
        let pivot = match options.pivot {
            Pivot::Origin => DVec3::ZERO,
            pivot => scene.cuboid_of_all_frames()?.pivot(pivot),
        };
        Self::plan(Contents { tree, subjects, palette, pivot }, options, format)
    }

    fn plan(
        Contents { tree, subjects, palette, pivot }: Contents<'a>,
        options: Options,
        format: &'static dyn AssemblyFormat,
    ) -> Planned<'a> {
        let is_smooth = subjects.iter().any(|it| matches!(it.source, Source::Surface(_)));
        let in_use: Vec<_> = subjects.iter().map(|it| it.labels_in_use(palette)).collect();
        let materials = Materials::new(palette, &in_use.concat(), options.texture, is_smooth);
        let mut models = Vec::new();
        for (subject, in_use) in subjects.into_iter().zip(&in_use) {
            models.push(Model::new(subject, in_use, &materials, &options, format.format())?);
        }
        let mut file = Self {
            format,
            options,
            palette,
            tree,
            models,
            materials,
            is_smooth,
            pivot,
            picture: Vec::new(),
            side_names: Vec::new(),
            outline: Outline::default(),
        };
        file.outline = format.outline(&file);
        allowing_for_guess(format.check_limits(&file))?;
        file.models.iter().try_for_each(|model| model.check_guess(file.is_textured()))?;
        Ok(Box::new(file))
    }
}

/// The smooth surface of each geometry that has one, and the voxels of any other.
fn sources<'a>(shown: &[Shown<'a>]) -> Result<Vec<Source<'a>>, Fault> {
    let source = |shown: &Shown<'a>| {
        if let Some(mesh) = shown.geometry.surface()? {
            return Ok(Source::Surface(mesh));
        }
        let voxels = shown.geometry.voxels()?;
        voxels.bounds().check_limit()?;
        Ok(Source::Voxels(voxels))
    };
    shown.iter().map(source).collect()
}

/// For each label, the first that is the same matt paint. Their faces can be merged.
fn first_of_each_paint(palette: &Palette) -> Arc<[Label]> {
    let mut firsts = FxHashMap::default();
    let first = |label| match label == 0 || palette.material(label).is_some() {
        true => label,
        false => *firsts.entry(palette.record(label)).or_insert(label),
    };
    (0..=palette.len() as Label).map(first).collect()
}

/// The table that applies one table of labels and then another.
fn chained(first: Option<Arc<[Label]>>, second: Option<Arc<[Label]>>) -> Option<Arc<[Label]>> {
    match (first, second) {
        (Some(first), Some(second)) => Some(first.iter().map(|&it| second[it as usize]).collect()),
        (first, second) => first.or(second),
    }
}
