//! Writes the models, then the palette, then the scene graph that places the models, and the rest.

mod colors;
mod graph;
mod models;
mod others;
mod tiles;

use std::{collections::HashSet, io, ops::Range, sync::Arc};

use voxlathe_text::message::Message;

use self::{
    colors::Colors,
    graph::Nodes,
    models::{Model, Models, Voxels},
    others::Others,
};
use super::{
    VOXEL_BYTES,
    attributes::NOTE,
    encode::{self, HEAD_BYTES, MODEL_BYTES, PALETTE_BYTES},
    nodes::ROOT,
    note::{IndexClasses, VoxNote},
};
use crate::{
    Bounds, Fault, Format, Options, Palette, Placement, Progress, Scene, Written,
    memory::reserve,
    scene::Kept,
    threads::{Workers, thread_count},
    write::{
        Encoder, Planned, Sink, VoxelInput,
        ordered::{BLOCK_BYTES, Block, write_in_order},
    },
};

/// Chunk sizes are signed 32-bit numbers.
const MAX_BYTES: u64 = i32::MAX as u64;
/// What MagicaVoxel shows along x, y and z.
const WORLD: [u32; 3] = [2000, 2000, 1000];
/// Fewer voxels are written before a second thread would run.
const FEW_VOXELS: u64 = 1 << 16;

pub(crate) fn write(input: VoxelInput) -> Planned {
    let VoxelInput { volume, palette, options, .. } = input;
    VoxFile::plan(None, vec![Voxels { volume, labels: None }], palette, volume.bounds(), options)
}

pub(crate) fn write_scene(scene: &Scene, options: Options) -> Planned<'_> {
    let common = scene.common_palette();
    let geometries = match &scene.defined {
        Some(defined) => defined.geometries.iter().chain(scene.geometries()).collect(),
        None => scene.geometries(),
    };
    let mut seen = HashSet::new();
    let distinct = geometries.into_iter().filter(|geometry| seen.insert(Arc::as_ptr(geometry)));
    let voxels = distinct.map(|it| Voxels::of(it, common)).collect::<Result<Vec<_>, _>>()?;
    let last_label = voxels.iter().filter_map(|it| it.volume.last_label()).max();
    let palette = common.palette.covering(last_label.unwrap_or(0));
    let mut bounds = Bounds::default();
    for placed in scene.visible(0) {
        bounds = bounds.union(placed.bounds()?);
    }
    VoxFile::plan(Some(scene), voxels, palette, bounds, options)
}

fn check_length(bytes: usize) -> Result<(), Fault> {
    Fault::check_limit(Format::Vox, "bytes", bytes as u64, MAX_BYTES)
}

struct VoxFile<'a> {
    /// Without one, the file is of a lone volume.
    scene: Option<&'a Scene>,
    /// Each volume once.
    voxels: Vec<Voxels<'a>>,
    /// The box of what shows in the first frame.
    bounds: Bounds,
    options: Options,
    colors: Colors<'a>,
    // The rest is empty until the file is prepared.
    models: Vec<Model<'a>>,
    graph: Vec<u8>,
    others: Others,
}

impl<'a> VoxFile<'a> {
    fn plan(
        scene: Option<&'a Scene>,
        voxels: Vec<Voxels<'a>>,
        palette: &'a Palette,
        bounds: Bounds,
        options: Options,
    ) -> Planned<'a> {
        let colors =
            Colors::new(palette, scene.is_some_and(|it| it.kept.is_some() && !it.is_recolored));
        let (models, graph, others) = Default::default();
        let file = Self { scene, voxels, bounds, options, colors, models, graph, others };
        file.check_length()?;
        Ok(Box::new(file))
    }

    fn check_length(&self) -> Result<(), Fault> {
        Fault::check_limit(Format::Vox, "bytes", self.expected().bytes, MAX_BYTES)
    }

    /// The rest of the file that the scene was read from.
    fn kept(&self) -> Option<&'a Kept> {
        self.scene?.kept.as_deref()
    }

    fn voxel_count(&self) -> u64 {
        match self.models.is_empty() {
            true => self.voxels.iter().map(|it| it.volume.count()).fold(0, u64::saturating_add),
            false => self.models.iter().map(|model| model.count).sum(),
        }
    }

    fn threads(&self) -> usize {
        if self.voxel_count() < FEW_VOXELS { 1 } else { thread_count(self.options.threads) }
    }

    /// What is added to a position in the world to give that in the scene. A scene from a `.vox`
    /// stays where it was. Any other is centred on x and y, and stands on z = 0.
    fn shift(&self) -> [i32; 3] {
        let Bounds { origin, size } = self.bounds;
        match self.scene.filter(|scene| scene.kept.is_some()) {
            Some(scene) => scene.offset,
            None => [origin[0] + size[0] as i32 / 2, origin[1] + size[1] as i32 / 2, origin[2]],
        }
    }

    /// A file from another program gets none, unless it was given a voxel size.
    fn note(&self) -> Option<VoxNote> {
        let voxel_size = self.options.voxel_size;
        let is_size_known = self.scene.is_none_or(|scene| scene.voxel_size().is_some());
        let classes = IndexClasses::of_palette(self.colors.palette());
        (self.kept().is_none() || is_size_known || voxel_size != 1.0).then(|| VoxNote {
            voxel_size,
            shift: self.shift(),
            classes,
        })
    }

    /// An old file stays without a graph as long as it needs none.
    fn nodes(&self, has_note: bool, models: &mut Models<'a, '_>) -> Result<Nodes, Fault> {
        let into_world = Placement::moved(self.shift().map(|step| -i64::from(step)));
        let Some(scene) = self.scene else {
            return Nodes::of_volume(self.voxels[0].clone(), into_world, models);
        };
        let Some(kept) = self.kept() else { return Nodes::of_scene(scene, into_world, models) };
        match graph::plain_frames(scene, models).filter(|_| !kept.has_graph && !has_note) {
            Some(frames) => {
                for frame in frames {
                    models.whole(frame, scene.common_palette())?;
                }
                Ok(Nodes::default())
            }
            None => Nodes::of_scene(scene, Placement::NONE, models),
        }
    }
}

/// Returns the number of voxels.
fn encode_slab(colors: &Colors, model: &Model, layers: Range<i32>, block: &mut Block) -> u64 {
    if layers.start == model.bounds.origin[2] {
        block.buffer().push(&encode::model_head(model.size, model.count));
    }
    let encode_layer = |z| {
        block.encode(model.voxels.volume, z, model.bounds.window(), |spans, labels, out| {
            colors.encode(model, z, spans, labels, out)
        })
    };
    if model.count == 0 { 0 } else { layers.map(encode_layer).sum() }
}

/// Cuts a model into groups of layers that fill about one block each.
fn slabs(model: &Model) -> impl Iterator<Item = Range<i32>> {
    let layers = model.bounds.or_unit().range(2);
    let height = layers.len() as u64;
    let bytes = VOXEL_BYTES as u64 * model.count;
    let step = (BLOCK_BYTES * height / (bytes + 1)).clamp(1, height) as i32;
    layers.clone().step_by(step as usize).map(move |z| z..layers.end.min(z + step))
}

impl Encoder for VoxFile<'_> {
    fn expected(&self) -> Written {
        let models = MODEL_BYTES * self.models.len() as u64;
        let palette = if self.colors.are_as_read() { 0 } else { PALETTE_BYTES };
        let overhead =
            HEAD_BYTES + models + palette + (self.graph.len() + self.others.len()) as u64;
        let voxels = self.voxel_count().saturating_mul(VOXEL_BYTES as u64);
        Written { bytes: voxels.saturating_add(overhead), ..Written::default() }
    }

    fn prepare(&mut self, progress: &dyn Progress) -> Result<(), Fault> {
        let workers = Workers::new(self.threads());
        let mut models = Models::new(self.options.tile_size, &workers, progress);
        let mut nodes = self.nodes(self.note().is_some(), &mut models)?.numbered();
        self.models = models.list;
        self.colors.fit_to(&self.voxels, &workers, progress)?;
        self.others = match self.scene.zip(self.kept()) {
            Some((scene, kept)) => {
                Others::of_file(kept, &self.colors, self.models.len(), &scene.hidden_layers)
            }
            None => Others::new(&self.colors),
        };
        if let Some((note, root)) = self.note().zip(nodes.get_mut(&ROOT)) {
            root.attributes = root.attributes.with(NOTE, Some(&note.to_string()));
            self.others.add_note(&note);
        }
        self.graph.clear();
        for (id, node) in nodes {
            let chunk = node.chunk(id);
            check_length(self.graph.len() + chunk.len())?;
            reserve(&mut self.graph, chunk.len())?;
            self.graph.extend(chunk);
        }
        self.check_length()
    }

    fn warnings(&self) -> Vec<Message> {
        let [x, y, z] = self.bounds.size;
        let clipped = (0..3).any(|axis| self.bounds.size[axis] > WORLD[axis]).then(|| {
            format!("{x} × {y} × {z} voxels leave MagicaVoxel's world of 2000 × 2000 × 1000, so it will clip them; make the shape smaller or keep fewer layers").into()
        });
        clipped.into_iter().chain(self.colors.warnings()).collect()
    }

    fn write(&self, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        progress.begin("writing", self.voxel_count());
        let head = encode::head(self.options.vox_version, self.expected().bytes);
        out.write_all(&[&head[..], &self.others.before_models].concat())?;
        let slabs = self.models.iter().flat_map(|it| slabs(it).map(move |slab| (it, slab)));
        let colors = &self.colors;
        write_in_order(out, slabs, self.threads(), |(model, layers), block| {
            progress.advance(encode_slab(colors, model, layers, block));
        })?;
        if !self.colors.are_as_read() {
            out.write_all(&self.colors.chunk()?)?;
        }
        out.write_all(&self.others.before_graph)?;
        out.write_all(&self.graph)?;
        out.write_all(&self.others.after_graph)
    }
}
